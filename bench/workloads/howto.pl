% Times the first suggestion for Wanted, once the questions have been answered so that Given holds.

first_suggestion(Given, Wanted, File) :-
	once(howto(Given, [], Replies)),
	open(File, write, Out),
	forall(member(Term, [porque_case(1) | Replies]), portray_clause(Out, Term)),
	close(Out),
	load_case(File),
	timed(first, howto(Wanted, [_ | _], _)).
