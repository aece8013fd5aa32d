% Joins, negation and aggregation over the few hundred facts of a company.

benchmark([57, 32, 463, 26, 10, 119, 1], 1900).

run(Counts) :-
    findall(Count, (query(Query), answers(Query, Count)), Counts).

answers(Query, Count) :-
    findall(Query, Query, Answers),
    length(Answers, Count).

query(outearns_manager(_)).
query(similar_pay(_, _)).
query(distant_partners(_, _)).
query(idle(_)).
query(best_paid(_, _)).
query(above(e1, _)).
query(over_budget(_)).

outearns_manager(Person) :-
    reports_to(Person, Manager),
    employee(Person, _, Salary, _),
    employee(Manager, _, Less, _),
    Salary > Less.

similar_pay(A, B) :-
    employee(A, _, High, Year),
    employee(B, _, Low, Year),
    High > Low,
    20 * High < 21 * Low.

distant_partners(A, B) :-
    works_on(A, Project, _),
    works_on(B, Project, _),
    A @< B,
    based_in(A, Here),
    based_in(B, There),
    Here \== There.

based_in(Person, City) :-
    employee(Person, Department, _, _),
    department(Department, City).

idle(Person) :-
    employee(Person, _, _, _),
    \+ works_on(Person, _, _).

best_paid(Department, Person) :-
    department(Department, _),
    employee(Person, Department, Salary, _),
    \+ (employee(_, Department, More, _), More > Salary).

above(Manager, Person) :-
    reports_to(Person, Manager).
above(Manager, Person) :-
    reports_to(Deputy, Manager),
    above(Deputy, Person).

over_budget(Project) :-
    project(Project, Budget),
    findall(Cost, cost(Project, Cost), Costs),
    total(Costs, 0, Total),
    Total > Budget.

cost(Project, Cost) :-
    works_on(Person, Project, Hours),
    employee(Person, _, Salary, _),
    Cost is Salary * Hours // 40.

total([], Total, Total).
total([X|Xs], Total0, Total) :-
    Total1 is Total0 + X,
    total(Xs, Total1, Total).

department(accounts, lima).
department(design, oslo).
department(legal, accra).
department(logistics, kyoto).
department(marketing, lima).
department(research, oslo).
department(sales, accra).
department(security, kyoto).
department(support, lima).
department(testing, oslo).

project(alder, 19000).
project(birch, 21000).
project(cedar, 15000).
project(elm, 24000).
project(fir, 27000).
project(hazel, 16000).
project(holly, 14000).
project(larch, 14000).
project(lime, 12000).
project(maple, 24000).
project(oak, 29000).
project(pine, 21000).
project(poplar, 13000).
project(rowan, 19000).
project(spruce, 28000).
project(willow, 29000).

% employee(Person, Department, Salary, YearHired)
employee(e1, research, 4830, 2010).
employee(e2, design, 4680, 2011).
employee(e3, accounts, 4660, 2013).
employee(e4, logistics, 3680, 2014).
employee(e5, marketing, 5810, 2007).
employee(e6, testing, 5450, 2017).
employee(e7, support, 4540, 2010).
employee(e8, logistics, 6840, 2013).
employee(e9, design, 7600, 2014).
employee(e10, accounts, 4980, 2014).
employee(e11, support, 3990, 2018).
employee(e12, sales, 4950, 2018).
employee(e13, security, 3650, 2012).
employee(e14, marketing, 4650, 2006).
employee(e15, design, 2470, 2019).
employee(e16, marketing, 7310, 2020).
employee(e17, research, 3480, 2011).
employee(e18, design, 6220, 2011).
employee(e19, security, 4820, 2010).
employee(e20, research, 6460, 2015).
employee(e21, support, 4030, 2015).
employee(e22, design, 2630, 2012).
employee(e23, marketing, 7960, 2012).
employee(e24, design, 5390, 2010).
employee(e25, marketing, 6700, 2005).
employee(e26, accounts, 5650, 2007).
employee(e27, marketing, 5340, 2005).
employee(e28, research, 4950, 2015).
employee(e29, legal, 6200, 2007).
employee(e30, marketing, 3960, 2019).
employee(e31, marketing, 3390, 2013).
employee(e32, sales, 3620, 2015).
employee(e33, testing, 2090, 2016).
employee(e34, accounts, 6650, 2010).
employee(e35, research, 5710, 2014).
employee(e36, testing, 2990, 2019).
employee(e37, logistics, 6340, 2011).
employee(e38, design, 2600, 2006).
employee(e39, accounts, 3720, 2009).
employee(e40, testing, 2410, 2020).
employee(e41, testing, 4550, 2015).
employee(e42, accounts, 3250, 2014).
employee(e43, sales, 4050, 2020).
employee(e44, logistics, 4470, 2019).
employee(e45, sales, 7030, 2006).
employee(e46, logistics, 6310, 2019).
employee(e47, logistics, 6380, 2011).
employee(e48, security, 3920, 2006).
employee(e49, accounts, 4600, 2013).
employee(e50, logistics, 7380, 2011).
employee(e51, logistics, 6270, 2013).
employee(e52, legal, 5320, 2006).
employee(e53, research, 7780, 2008).
employee(e54, testing, 6120, 2006).
employee(e55, security, 5960, 2007).
employee(e56, sales, 4150, 2010).
employee(e57, research, 5030, 2020).
employee(e58, research, 6300, 2011).
employee(e59, marketing, 5460, 2017).
employee(e60, security, 2760, 2013).
employee(e61, logistics, 2450, 2017).
employee(e62, testing, 3300, 2013).
employee(e63, accounts, 3710, 2019).
employee(e64, testing, 6830, 2017).
employee(e65, sales, 4230, 2005).
employee(e66, logistics, 3600, 2005).
employee(e67, testing, 4630, 2008).
employee(e68, sales, 5900, 2012).
employee(e69, support, 2540, 2011).
employee(e70, legal, 5380, 2020).
employee(e71, support, 6500, 2005).
employee(e72, design, 2350, 2008).
employee(e73, security, 7740, 2013).
employee(e74, testing, 3420, 2006).
employee(e75, research, 2810, 2005).
employee(e76, marketing, 5550, 2007).
employee(e77, design, 7560, 2019).
employee(e78, sales, 4100, 2014).
employee(e79, sales, 4390, 2020).
employee(e80, sales, 2970, 2007).
employee(e81, design, 5740, 2018).
employee(e82, sales, 6540, 2007).
employee(e83, logistics, 5090, 2020).
employee(e84, sales, 3210, 2010).
employee(e85, research, 3660, 2010).
employee(e86, legal, 5340, 2020).
employee(e87, research, 4640, 2005).
employee(e88, legal, 2050, 2014).
employee(e89, design, 7580, 2008).
employee(e90, security, 6950, 2007).
employee(e91, support, 4510, 2018).
employee(e92, marketing, 5650, 2012).
employee(e93, legal, 2010, 2006).
employee(e94, testing, 5200, 2019).
employee(e95, testing, 5120, 2019).
employee(e96, testing, 6520, 2017).
employee(e97, legal, 4570, 2016).
employee(e98, research, 3360, 2018).
employee(e99, design, 3470, 2010).
employee(e100, marketing, 5800, 2011).
employee(e101, testing, 5580, 2007).
employee(e102, design, 6120, 2010).
employee(e103, research, 5800, 2015).
employee(e104, legal, 5070, 2005).
employee(e105, testing, 2200, 2007).
employee(e106, research, 3000, 2010).
employee(e107, legal, 7980, 2020).
employee(e108, testing, 2780, 2008).
employee(e109, legal, 6900, 2012).
employee(e110, testing, 5100, 2017).
employee(e111, testing, 4430, 2020).
employee(e112, logistics, 5170, 2016).
employee(e113, logistics, 5340, 2019).
employee(e114, sales, 7180, 2017).
employee(e115, research, 4900, 2019).
employee(e116, sales, 2130, 2013).
employee(e117, legal, 7530, 2019).
employee(e118, support, 5730, 2017).
employee(e119, sales, 2280, 2009).
employee(e120, support, 2690, 2019).

reports_to(e2, e1).
reports_to(e3, e1).
reports_to(e4, e1).
reports_to(e5, e1).
reports_to(e6, e2).
reports_to(e7, e1).
reports_to(e8, e2).
reports_to(e9, e3).
reports_to(e10, e1).
reports_to(e11, e1).
reports_to(e12, e2).
reports_to(e13, e2).
reports_to(e14, e3).
reports_to(e15, e3).
reports_to(e16, e2).
reports_to(e17, e3).
reports_to(e18, e6).
reports_to(e19, e5).
reports_to(e20, e3).
reports_to(e21, e7).
reports_to(e22, e4).
reports_to(e23, e4).
reports_to(e24, e4).
reports_to(e25, e5).
reports_to(e26, e4).
reports_to(e27, e6).
reports_to(e28, e4).
reports_to(e29, e4).
reports_to(e30, e7).
reports_to(e31, e5).
reports_to(e32, e10).
reports_to(e33, e7).
reports_to(e34, e9).
reports_to(e35, e10).
reports_to(e36, e11).
reports_to(e37, e7).
reports_to(e38, e11).
reports_to(e39, e8).
reports_to(e40, e12).
reports_to(e41, e8).
reports_to(e42, e8).
reports_to(e43, e12).
reports_to(e44, e7).
reports_to(e45, e15).
reports_to(e46, e9).
reports_to(e47, e15).
reports_to(e48, e14).
reports_to(e49, e10).
reports_to(e50, e11).
reports_to(e51, e12).
reports_to(e52, e15).
reports_to(e53, e16).
reports_to(e54, e10).
reports_to(e55, e15).
reports_to(e56, e11).
reports_to(e57, e11).
reports_to(e58, e13).
reports_to(e59, e17).
reports_to(e60, e16).
reports_to(e61, e18).
reports_to(e62, e20).
reports_to(e63, e14).
reports_to(e64, e16).
reports_to(e65, e15).
reports_to(e66, e13).
reports_to(e67, e17).
reports_to(e68, e11).
reports_to(e69, e17).
reports_to(e70, e11).
reports_to(e71, e15).
reports_to(e72, e22).
reports_to(e73, e12).
reports_to(e74, e16).
reports_to(e75, e24).
reports_to(e76, e14).
reports_to(e77, e13).
reports_to(e78, e15).
reports_to(e79, e14).
reports_to(e80, e26).
reports_to(e81, e22).
reports_to(e82, e26).
reports_to(e83, e13).
reports_to(e84, e17).
reports_to(e85, e17).
reports_to(e86, e22).
reports_to(e87, e14).
reports_to(e88, e29).
reports_to(e89, e19).
reports_to(e90, e29).
reports_to(e91, e27).
reports_to(e92, e25).
reports_to(e93, e20).
reports_to(e94, e31).
reports_to(e95, e21).
reports_to(e96, e19).
reports_to(e97, e31).
reports_to(e98, e27).
reports_to(e99, e25).
reports_to(e100, e29).
reports_to(e101, e17).
reports_to(e102, e23).
reports_to(e103, e25).
reports_to(e104, e26).
reports_to(e105, e32).
reports_to(e106, e27).
reports_to(e107, e19).
reports_to(e108, e25).
reports_to(e109, e28).
reports_to(e110, e21).
reports_to(e111, e19).
reports_to(e112, e37).
reports_to(e113, e28).
reports_to(e114, e35).
reports_to(e115, e34).
reports_to(e116, e30).
reports_to(e117, e21).
reports_to(e118, e24).
reports_to(e119, e20).
reports_to(e120, e35).

% works_on(Person, Project, HoursEachWeek)
works_on(e1, larch, 8).
works_on(e1, alder, 4).
works_on(e2, fir, 12).
works_on(e4, alder, 8).
works_on(e4, birch, 20).
works_on(e5, alder, 4).
works_on(e7, fir, 12).
works_on(e7, elm, 8).
works_on(e8, maple, 16).
works_on(e9, poplar, 8).
works_on(e9, alder, 16).
works_on(e10, cedar, 20).
works_on(e10, poplar, 20).
works_on(e11, maple, 8).
works_on(e12, oak, 8).
works_on(e12, cedar, 4).
works_on(e13, rowan, 12).
works_on(e13, spruce, 12).
works_on(e14, rowan, 20).
works_on(e14, hazel, 8).
works_on(e15, lime, 20).
works_on(e18, lime, 12).
works_on(e18, maple, 8).
works_on(e19, oak, 8).
works_on(e19, birch, 20).
works_on(e21, lime, 8).
works_on(e22, elm, 12).
works_on(e22, oak, 4).
works_on(e23, holly, 4).
works_on(e23, cedar, 8).
works_on(e24, elm, 12).
works_on(e24, birch, 12).
works_on(e25, fir, 4).
works_on(e25, spruce, 8).
works_on(e27, holly, 12).
works_on(e29, oak, 12).
works_on(e29, willow, 20).
works_on(e30, hazel, 8).
works_on(e31, birch, 4).
works_on(e32, birch, 12).
works_on(e33, elm, 8).
works_on(e33, rowan, 8).
works_on(e34, willow, 20).
works_on(e34, maple, 16).
works_on(e35, oak, 16).
works_on(e35, hazel, 16).
works_on(e38, fir, 12).
works_on(e39, maple, 8).
works_on(e40, holly, 20).
works_on(e41, poplar, 12).
works_on(e42, elm, 8).
works_on(e42, willow, 12).
works_on(e43, holly, 4).
works_on(e46, maple, 12).
works_on(e47, willow, 12).
works_on(e47, alder, 16).
works_on(e48, fir, 16).
works_on(e49, spruce, 12).
works_on(e49, hazel, 4).
works_on(e50, fir, 4).
works_on(e50, larch, 16).
works_on(e51, elm, 12).
works_on(e52, birch, 4).
works_on(e53, hazel, 20).
works_on(e53, oak, 4).
works_on(e54, larch, 20).
works_on(e55, alder, 4).
works_on(e56, rowan, 20).
works_on(e56, elm, 8).
works_on(e57, birch, 8).
works_on(e57, cedar, 20).
works_on(e58, larch, 16).
works_on(e59, pine, 8).
works_on(e60, pine, 12).
works_on(e61, oak, 4).
works_on(e61, lime, 20).
works_on(e62, pine, 20).
works_on(e63, willow, 16).
works_on(e66, holly, 8).
works_on(e66, cedar, 20).
works_on(e67, birch, 20).
works_on(e68, cedar, 4).
works_on(e69, fir, 8).
works_on(e69, lime, 12).
works_on(e70, birch, 16).
works_on(e70, fir, 12).
works_on(e71, willow, 12).
works_on(e72, birch, 8).
works_on(e72, spruce, 12).
works_on(e73, birch, 12).
works_on(e73, alder, 20).
works_on(e74, pine, 8).
works_on(e74, birch, 16).
works_on(e76, birch, 8).
works_on(e76, fir, 8).
works_on(e77, holly, 4).
works_on(e81, rowan, 4).
works_on(e83, oak, 8).
works_on(e83, willow, 8).
works_on(e84, birch, 4).
works_on(e84, pine, 4).
works_on(e85, rowan, 8).
works_on(e87, oak, 12).
works_on(e87, lime, 12).
works_on(e88, elm, 20).
works_on(e89, cedar, 4).
works_on(e89, maple, 8).
works_on(e91, rowan, 12).
works_on(e92, pine, 8).
works_on(e92, poplar, 20).
works_on(e93, spruce, 8).
works_on(e94, spruce, 16).
works_on(e94, cedar, 20).
works_on(e95, alder, 20).
works_on(e95, maple, 20).
works_on(e96, lime, 20).
works_on(e97, spruce, 8).
works_on(e97, hazel, 12).
works_on(e98, oak, 12).
works_on(e99, holly, 20).
works_on(e100, maple, 12).
works_on(e100, fir, 8).
works_on(e101, elm, 8).
works_on(e102, holly, 8).
works_on(e103, elm, 4).
works_on(e103, fir, 20).
works_on(e107, hazel, 8).
works_on(e107, elm, 12).
works_on(e108, poplar, 16).
works_on(e108, elm, 16).
works_on(e109, cedar, 12).
works_on(e112, birch, 16).
works_on(e114, hazel, 4).
works_on(e114, holly, 20).
works_on(e115, pine, 12).
works_on(e116, pine, 8).
works_on(e116, spruce, 4).
works_on(e117, pine, 4).
works_on(e118, holly, 12).
works_on(e118, larch, 20).
works_on(e119, cedar, 8).
works_on(e119, holly, 4).
works_on(e120, poplar, 8).
works_on(e120, lime, 4).
