% Dates, as made by stamp_date_time/3.

%!  format_time(+Output, +Template, +Time)
%   Writes a time stamp or a date as format/3 would, with the directives of strftime: %Y-%m-%d %H:%M:%S, %A, %B and so on.
format_time(Output, Template, Time) :-
    '$time_text'(Template, Time, Text),
    format(Output, '~a', [Text]).

%!  date(-Today)
%   Today is date(Year, Month, Day) in local time.
date(Today) :-
    get_time(Now),
    stamp_date_time(Now, Date, local),
    date_time_value(date, Date, Today).

%!  date_time_value(?Key, +Date, ?Value)
%   Value is the year, month, day, hour, minute, second, utc_offset, date or time of a date/9 term.
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%!  day_of_the_week(+Date, -Day)
%   Day is from 1 for Monday to 7 for Sunday, on date(Year, Month, Day).
day_of_the_week(Date, Day) :-
    '$time_text'('%u', Date, Text),
    atom_number(Text, Day).
