-- Flights among a few cities in recursive SQL, and what a new or a cancelled route would change.
-- Try: select * from stranded;
--
-- Also try  assume select 'cusco', 'la paz', 90, 1.0 in flight select * from cheapest where origin = 'lima';
--           select origin, count(*) from flight group by origin;
--           whynot(reachable(lima, ushuaia)).

-- The fares and the times are made up.
flight(origin varchar(20), destination varchar(20), fare integer, hours float) :=
  select 'lima', 'cusco', 80, 1.5 union
  select 'cusco', 'lima', 80, 1.5 union
  select 'lima', 'quito', 210, 2.25 union
  select 'quito', 'bogota', 150, 1.5 union
  select 'lima', 'bogota', 390, 3 union
  select 'bogota', 'lima', 310, 3 union
  select 'lima', 'santiago', 240, 3.5 union
  select 'santiago', 'la paz', 190, 3 union
  select 'santiago', 'mendoza', 110, 1 union
  select 'ushuaia', 'mendoza', 260, 4;

city(name varchar(20)) :=
  select origin from flight union select destination from flight;

-- Recursion may be non-linear, and ends although the routes go round in circles.
reachable(origin varchar(20), destination varchar(20)) :=
  select origin, destination from flight
  union
  select a.origin, b.destination from reachable a join reachable b on a.destination = b.origin;

-- Adding up fares makes new rows for ever, so a trip has at most three legs.
trip(origin varchar(20), destination varchar(20), fare integer, legs integer) :=
  select origin, destination, fare, 1 from flight
  union
  select trip.origin, flight.destination, trip.fare + flight.fare, legs + 1
  from trip join flight on trip.destination = flight.origin
  where legs < 3 and flight.destination <> trip.origin;

cheapest(origin varchar(20), destination varchar(20), fare integer) :=
  select origin, destination, min(fare) from trip group by origin, destination;

-- Where you could go from Lima, but not come back from.
one_way(city varchar(20)) :=
  select destination from reachable where origin = 'lima'
  except
  select origin from reachable where destination = 'lima';

-- What Lima could no longer reach if Santiago's airport closed.
without_santiago(city varchar(20)) :=
  assume select * from flight where 'santiago' in (origin, destination) not in flight
  select destination from reachable where origin = 'lima';

stranded(city varchar(20)) :=
  select destination from reachable where origin = 'lima'
  except
  select * from without_santiago;
