% A parser for English statements and questions, with agreement in number, verb
% forms and frames, and gaps for relative clauses. It counts every reading.

benchmark([5, 1, 1, 3, 1, 0, 2, 2, 2, 2, 2, 0], 4600).

run(Counts) :-
    findall(Count, (example(Words), readings(Words, Count)), Counts).

readings(Words, Count) :-
    findall(Tree, utterance(Tree, Words, []), Trees),
    length(Trees, Count).

example([the, old, farmer, watches, a, horse, in, the, field, near, the, river]).
example([which, letters, did, the, young, clerk, hand, to, the, captain]).
example([every, student, who, visited, the, museum, believes, that, the, painter, is, very, clever]).
example([does, maria, want, to, open, the, small, green, box, with, a, key]).
example([these, sailors, and, their, captain, have, painted, the, boat, that, we, borrowed]).
example([the, dogs, chases, a, cat]).
example([who, offered, the, tired, doctor, a, warm, coat, in, the, garden]).
example([the, bridge, was, repaired, by, some, workers, from, the, village]).
example([she, often, says, that, they, will, walk, to, the, market, because, it, is, cheap]).
example([how, many, teachers, are, waiting, in, the, quiet, library, behind, the, school]).
example([please, carry, the, heavy, books, that, the, judge, ordered, into, the, kitchen]).
example([this, engineers, can, follow, him]).

utterance(statement(S)) --> sentence(S).
utterance(question(S)) --> inverted(S, none, none).
utterance(which(Wh, VP)) --> wh_phrase(Wh, Number), verb_phrase(VP, finite(Number), none, none).
utterance(which(Wh, S)) --> wh_phrase(Wh, _), inverted(S, gap, none).
utterance(command(VP)) --> [please], verb_phrase(VP, base, none, none).

sentence(S) --> simple(First, none, none), continuation(First, S).

continuation(S, S) --> [].
continuation(First, joined(Word, First, S)) --> [Word], { conjunction(Word) }, sentence(S).

simple(s(NP, VP), Gap0, Gap) -->
    noun_phrase(NP, Number, subject, none, none),
    verb_phrase(VP, finite(Number), Gap0, Gap).

inverted(s(NP, aux(Word, VP)), Gap0, Gap) -->
    [Word],
    { auxiliary(Word, finite(Number), Form) },
    noun_phrase(NP, Number, subject, none, none),
    verb_phrase(VP, Form, Gap0, Gap).

wh_phrase(who, singular) --> [who].
wh_phrase(what, singular) --> [what].
wh_phrase(which(N), Number) --> [which], nominal(N, Number).
wh_phrase(count(N), plural) --> [how, many], nominal(N, plural).

noun_phrase(trace, _, object, gap, none) --> [].
noun_phrase(NP, Number, Case, Gap, Gap) --> basic_phrase(NP, Number, Case).
noun_phrase(and(A, B), plural, Case, Gap, Gap) -->
    basic_phrase(A, _, Case),
    [and],
    noun_phrase(B, _, Case, none, none).

basic_phrase(name(Word), singular, _) --> [Word], { proper_name(Word) }.
basic_phrase(pronoun(Word), Number, Case) --> [Word], { pronoun(Word, Number, Case) }.
basic_phrase(np(Word, N, Modifiers), Number, _) -->
    [Word],
    { determiner(Word, Number) },
    nominal(N, Number),
    modifiers(Modifiers, Number).
basic_phrase(np(bare, N, Modifiers), plural, _) --> nominal(N, plural), modifiers(Modifiers, plural).

nominal(noun(Root), Number) --> [Word], { noun(Word, Root, Number) }.
nominal(described(A, N), Number) --> adjective_phrase(A), nominal(N, Number).

adjective_phrase(Word) --> [Word], { adjective(Word) }.
adjective_phrase(degree(Word, A)) --> [Word], { degree(Word) }, adjective_phrase(A).

modifiers([], _) --> [].
modifiers([PP|Rest], Number) --> prepositional(PP, _, none, none), modifiers(Rest, Number).
modifiers([relative(VP)], Number) --> relative, verb_phrase(VP, finite(Number), none, none).
modifiers([relative(S)], _) --> relative, simple(S, gap, none).

relative --> [that].
relative --> [who].
relative --> [which].

prepositional(pp(Word, NP), Word, Gap0, Gap) -->
    [Word],
    { preposition(Word) },
    noun_phrase(NP, _, object, Gap0, Gap).

verb_phrase(vp(Root, Complements, Adjuncts), Form, Gap0, Gap) -->
    [Word],
    { verb(Word, Root, Inflection), realises(Inflection, Form), takes(Root, Frame) },
    voice(Form, Frame, Complements, Gap0, Gap),
    adjuncts(Adjuncts).
verb_phrase(aux(Word, VP), Form, Gap0, Gap) -->
    [Word],
    { auxiliary(Word, Form, Next) },
    verb_phrase(VP, Next, Gap0, Gap).
verb_phrase(be(A), Form, Gap, Gap) --> [Word], { auxiliary(Word, Form, passive) }, adjective_phrase(A).
verb_phrase(modified(Word, VP), Form, Gap0, Gap) -->
    [Word],
    { adverb(Word) },
    verb_phrase(VP, Form, Gap0, Gap).

voice(passive, Frame, Complements, Gap, Gap) --> !, complements(Frame, Complements, gap, none).
voice(_, Frame, Complements, Gap0, Gap) --> complements(Frame, Complements, Gap0, Gap).

complements(nothing, [], Gap, Gap) --> [].
complements(object, [NP], Gap0, Gap) --> noun_phrase(NP, _, object, Gap0, Gap).
complements(two_objects, [A, B], Gap0, Gap) -->
    noun_phrase(A, _, object, Gap0, Gap1),
    noun_phrase(B, _, object, Gap1, Gap).
complements(two_objects, [PP, NP], Gap0, Gap) -->
    noun_phrase(NP, _, object, Gap0, Gap1),
    prepositional(PP, to, Gap1, Gap).
complements(statement, [S], Gap0, Gap) --> [that], simple(S, Gap0, Gap).
complements(infinitive, [VP], Gap0, Gap) --> [to], verb_phrase(VP, base, Gap0, Gap).

adjuncts([]) --> [].
adjuncts([PP|Rest]) --> prepositional(PP, _, none, none), adjuncts(Rest).
adjuncts([Word|Rest]) --> [Word], { adverb(Word) }, adjuncts(Rest).

realises(plain, base).
realises(plain, finite(plural)).
realises(s, finite(singular)).
realises(ed, finite(_)).
realises(ed, perfect).
realises(ed, passive).
realises(ing, progressive).

auxiliary(does, finite(singular), base).
auxiliary(do, finite(plural), base).
auxiliary(did, finite(_), base).
auxiliary(can, finite(_), base).
auxiliary(will, finite(_), base).
auxiliary(must, finite(_), base).
auxiliary(has, finite(singular), perfect).
auxiliary(have, finite(plural), perfect).
auxiliary(have, base, perfect).
auxiliary(is, finite(singular), progressive).
auxiliary(is, finite(singular), passive).
auxiliary(are, finite(plural), progressive).
auxiliary(are, finite(plural), passive).
auxiliary(was, finite(singular), progressive).
auxiliary(was, finite(singular), passive).
auxiliary(were, finite(plural), progressive).
auxiliary(were, finite(plural), passive).
auxiliary(be, base, progressive).
auxiliary(be, base, passive).
auxiliary(been, perfect, progressive).
auxiliary(been, perfect, passive).

determiner(the, _).
determiner(some, _).
determiner(no, _).
determiner(their, _).
determiner(his, _).
determiner(our, _).
determiner(a, singular).
determiner(an, singular).
determiner(every, singular).
determiner(each, singular).
determiner(this, singular).
determiner(that, singular).
determiner(these, plural).
determiner(those, plural).
determiner(all, plural).
determiner(many, plural).
determiner(several, plural).

pronoun(he, singular, subject).
pronoun(she, singular, subject).
pronoun(it, singular, _).
pronoun(we, plural, subject).
pronoun(they, plural, subject).
pronoun(you, plural, _).
pronoun(him, singular, object).
pronoun(her, singular, object).
pronoun(us, plural, object).
pronoun(them, plural, object).

proper_name(ines).
proper_name(lena).
proper_name(lima).
proper_name(maria).
proper_name(omar).
proper_name(paris).
proper_name(tomas).
proper_name(yuki).

conjunction(although).
conjunction(and).
conjunction(because).
conjunction(but).
conjunction(while).

preposition(at).
preposition(behind).
preposition(by).
preposition(from).
preposition(in).
preposition(into).
preposition(near).
preposition(of).
preposition(on).
preposition(to).
preposition(under).
preposition(with).

degree(quite).
degree(rather).
degree(very).

adverb(always).
adverb(never).
adverb(often).
adverb(quickly).
adverb(slowly).
adverb(today).

adjective(bright).
adjective(busy).
adjective(cheap).
adjective(clean).
adjective(clever).
adjective(cold).
adjective(empty).
adjective(famous).
adjective(green).
adjective(heavy).
adjective(large).
adjective(narrow).
adjective(old).
adjective(open).
adjective(quiet).
adjective(red).
adjective(small).
adjective(tired).
adjective(warm).
adjective(young).

noun(boat, boat, singular).
noun(boats, boat, plural).
noun(book, book, singular).
noun(books, book, plural).
noun(box, box, singular).
noun(boxes, box, plural).
noun(bridge, bridge, singular).
noun(bridges, bridge, plural).
noun(captain, captain, singular).
noun(captains, captain, plural).
noun(cat, cat, singular).
noun(cats, cat, plural).
noun(city, city, singular).
noun(cities, city, plural).
noun(clerk, clerk, singular).
noun(clerks, clerk, plural).
noun(coat, coat, singular).
noun(coats, coat, plural).
noun(doctor, doctor, singular).
noun(doctors, doctor, plural).
noun(dog, dog, singular).
noun(dogs, dog, plural).
noun(engineer, engineer, singular).
noun(engineers, engineer, plural).
noun(farmer, farmer, singular).
noun(farmers, farmer, plural).
noun(field, field, singular).
noun(fields, field, plural).
noun(friend, friend, singular).
noun(friends, friend, plural).
noun(garden, garden, singular).
noun(gardens, garden, plural).
noun(hand, hand, singular).
noun(hands, hand, plural).
noun(horse, horse, singular).
noun(horses, horse, plural).
noun(island, island, singular).
noun(islands, island, plural).
noun(judge, judge, singular).
noun(judges, judge, plural).
noun(key, key, singular).
noun(keys, key, plural).
noun(kitchen, kitchen, singular).
noun(kitchens, kitchen, plural).
noun(lamp, lamp, singular).
noun(lamps, lamp, plural).
noun(letter, letter, singular).
noun(letters, letter, plural).
noun(library, library, singular).
noun(libraries, library, plural).
noun(market, market, singular).
noun(markets, market, plural).
noun(mountain, mountain, singular).
noun(mountains, mountain, plural).
noun(museum, museum, singular).
noun(museums, museum, plural).
noun(nurse, nurse, singular).
noun(nurses, nurse, plural).
noun(order, order, singular).
noun(orders, order, plural).
noun(painter, painter, singular).
noun(painters, painter, plural).
noun(river, river, singular).
noun(rivers, river, plural).
noun(road, road, singular).
noun(roads, road, plural).
noun(sailor, sailor, singular).
noun(sailors, sailor, plural).
noun(school, school, singular).
noun(schools, school, plural).
noun(student, student, singular).
noun(students, student, plural).
noun(table, table, singular).
noun(tables, table, plural).
noun(teacher, teacher, singular).
noun(teachers, teacher, plural).
noun(train, train, singular).
noun(trains, train, plural).
noun(village, village, singular).
noun(villages, village, plural).
noun(walk, walk, singular).
noun(walks, walk, plural).
noun(watch, watch, singular).
noun(watches, watch, plural).
noun(window, window, singular).
noun(windows, window, plural).
noun(worker, worker, singular).
noun(workers, worker, plural).

verb(answer, answer, plain).
verb(answers, answer, s).
verb(answered, answer, ed).
verb(answering, answer, ing).
verb(arrive, arrive, plain).
verb(arrives, arrive, s).
verb(arrived, arrive, ed).
verb(arriving, arrive, ing).
verb(believe, believe, plain).
verb(believes, believe, s).
verb(believed, believe, ed).
verb(believing, believe, ing).
verb(borrow, borrow, plain).
verb(borrows, borrow, s).
verb(borrowed, borrow, ed).
verb(borrowing, borrow, ing).
verb(call, call, plain).
verb(calls, call, s).
verb(called, call, ed).
verb(calling, call, ing).
verb(carry, carry, plain).
verb(carries, carry, s).
verb(carried, carry, ed).
verb(carrying, carry, ing).
verb(chase, chase, plain).
verb(chases, chase, s).
verb(chased, chase, ed).
verb(chasing, chase, ing).
verb(clean, clean, plain).
verb(cleans, clean, s).
verb(cleaned, clean, ed).
verb(cleaning, clean, ing).
verb(follow, follow, plain).
verb(follows, follow, s).
verb(followed, follow, ed).
verb(following, follow, ing).
verb(hand, hand, plain).
verb(hands, hand, s).
verb(handed, hand, ed).
verb(handing, hand, ing).
verb(help, help, plain).
verb(helps, help, s).
verb(helped, help, ed).
verb(helping, help, ing).
verb(hope, hope, plain).
verb(hopes, hope, s).
verb(hoped, hope, ed).
verb(hoping, hope, ing).
verb(like, like, plain).
verb(likes, like, s).
verb(liked, like, ed).
verb(liking, like, ing).
verb(listen, listen, plain).
verb(listens, listen, s).
verb(listened, listen, ed).
verb(listening, listen, ing).
verb(move, move, plain).
verb(moves, move, s).
verb(moved, move, ed).
verb(moving, move, ing).
verb(notice, notice, plain).
verb(notices, notice, s).
verb(noticed, notice, ed).
verb(noticing, notice, ing).
verb(offer, offer, plain).
verb(offers, offer, s).
verb(offered, offer, ed).
verb(offering, offer, ing).
verb(open, open, plain).
verb(opens, open, s).
verb(opened, open, ed).
verb(opening, open, ing).
verb(order, order, plain).
verb(orders, order, s).
verb(ordered, order, ed).
verb(ordering, order, ing).
verb(paint, paint, plain).
verb(paints, paint, s).
verb(painted, paint, ed).
verb(painting, paint, ing).
verb(pass, pass, plain).
verb(passes, pass, s).
verb(passed, pass, ed).
verb(passing, pass, ing).
verb(promise, promise, plain).
verb(promises, promise, s).
verb(promised, promise, ed).
verb(promising, promise, ing).
verb(repair, repair, plain).
verb(repairs, repair, s).
verb(repaired, repair, ed).
verb(repairing, repair, ing).
verb(say, say, plain).
verb(says, say, s).
verb(said, say, ed).
verb(saying, say, ing).
verb(try, try, plain).
verb(tries, try, s).
verb(tried, try, ed).
verb(trying, try, ing).
verb(visit, visit, plain).
verb(visits, visit, s).
verb(visited, visit, ed).
verb(visiting, visit, ing).
verb(wait, wait, plain).
verb(waits, wait, s).
verb(waited, wait, ed).
verb(waiting, wait, ing).
verb(walk, walk, plain).
verb(walks, walk, s).
verb(walked, walk, ed).
verb(walking, walk, ing).
verb(want, want, plain).
verb(wants, want, s).
verb(wanted, want, ed).
verb(wanting, want, ing).
verb(watch, watch, plain).
verb(watches, watch, s).
verb(watched, watch, ed).
verb(watching, watch, ing).
verb(work, work, plain).
verb(works, work, s).
verb(worked, work, ed).
verb(working, work, ing).

takes(answer, object).
takes(arrive, nothing).
takes(believe, object).
takes(believe, statement).
takes(borrow, object).
takes(call, object).
takes(carry, object).
takes(chase, object).
takes(clean, object).
takes(follow, nothing).
takes(follow, object).
takes(hand, two_objects).
takes(help, object).
takes(hope, statement).
takes(hope, infinitive).
takes(like, object).
takes(listen, nothing).
takes(move, object).
takes(notice, statement).
takes(offer, two_objects).
takes(offer, infinitive).
takes(open, nothing).
takes(open, object).
takes(order, object).
takes(paint, nothing).
takes(paint, object).
takes(pass, two_objects).
takes(promise, two_objects).
takes(promise, statement).
takes(promise, infinitive).
takes(repair, object).
takes(say, statement).
takes(try, infinitive).
takes(visit, object).
takes(wait, nothing).
takes(walk, nothing).
takes(want, object).
takes(want, infinitive).
takes(watch, nothing).
takes(watch, object).
takes(work, nothing).
