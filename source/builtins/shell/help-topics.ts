/** What `help(topic)` says of each language and feature: enough to begin, and where to read on. */
export type Topic = {
	/** The library or the file extension by which it is also known. */
	readonly alias?: string;
	readonly summary: string;
	readonly uses: readonly (readonly [typed: string, meaning: string])[];
	/** In docs/. */
	readonly page: string;
	/** In kb/. */
	readonly example?: string;
};

export const TOPICS = new Map<string, Topic>(
	Object.entries({
		questions: {
			summary: 'Declare the facts that only the user knows, and each is asked once, when a rule needs it.',
			uses: [
				[':- askable(fever, "Any fever?").', 'yes or no'],
				[':- askable(age(N), "Age?", number(N)).', 'or one_of, any_of, text'],
				[':- describe(age(N), "you are {N}").', 'the words for explanations'],
			],
			page: 'explanations',
			example: 'birds',
		},
		cases: {
			summary: 'The answers given in a consultation can be kept, and given again.',
			uses: [
				["save_case('ann.case').", 'writes them'],
				["load_case('ann.case').", 'reads them, as --case does'],
			],
			page: 'cases',
		},
		proofs: {
			summary: 'Every answer has a proof, which how. prints.',
			uses: [
				['browse.', 'moves through it with the arrow keys'],
				["save_proof('proof.html').", 'writes it as .html, .md, .dot or .json'],
			],
			page: 'reports',
		},
		certainty: {
			alias: 'expert',
			summary:
				'After :- use_module(library(expert)). a rule may have a certainty factor, from -1 to 1. A reply may too: yes 0.6.',
			uses: [
				['flu cf 0.8 :- fever, cough.', 'the factor follows the head'],
				['flu cf C.', 'asks how certain it is'],
			],
			page: 'expert-systems',
			example: 'huerto',
		},
		forward: {
			alias: 'expert',
			summary: 'After :- use_module(library(expert)). rules may run from facts to conclusions.',
			uses: [
				['smoke(Room) ==> alarm(Room).', 'a forward rule'],
				['add_fact(smoke(hall)), forward.', 'fires the rules that match'],
				['agenda.', 'those that are ready'],
			],
			page: 'expert-systems',
			example: 'coldstore',
		},
		frames: {
			summary: 'Things inherit values from their classes, with defaults and exceptions.',
			uses: [
				['instance(kim, kiwi). isa(kiwi, bird).', 'a thing, and its classes'],
				['slot(bird, has, feathers).', 'a value to inherit'],
				['value(kim, has, What).', 'asks for it'],
			],
			page: 'frames-and-search',
			example: 'instruments',
		},
		search: {
			summary: 'library(search) finds a path through the states of a problem.',
			uses: [['help(library(search)).', 'lists its predicates']],
			page: 'frames-and-search',
			example: 'bridge',
		},
		datalog: {
			alias: 'dl',
			summary: 'In a .dl file recursion always ends, and the order of rules and premises never matters.',
			uses: [
				[':- table path/2.', 'makes recursion end in a .pl file'],
				['plan(path(a, X)).', 'shows how a query is evaluated'],
			],
			page: 'deductive',
			example: 'routes',
		},
		csv: {
			alias: 'tsv',
			summary: 'A .csv or .tsv file is a relation named after the file, with a column for each heading.',
			uses: [
				["consult('staff.csv').", 'gives staff(Name, Pay), say'],
				['catalog.', 'lists relations and their columns'],
				["save_csv('out.csv', staff(N, P)).", 'writes the answers of a goal'],
			],
			page: 'csv',
		},
		integrity: {
			summary: 'A relation has typed columns, and refuses an update that would break a constraint.',
			uses: [
				[':- relation(age(who:text, n:integer)).', 'declares one'],
				[':- pk(age(Who, _), Who).', 'a key; also fk, fd, constraint'],
				['transaction(Goal).', 'all of its updates, or none'],
			],
			page: 'integrity-and-what-if',
		},
		whatif: {
			summary: 'A query may assume facts, which hold for that query alone.',
			uses: [['edge(a, b) => path(a, X).', 'the paths that one more edge would give']],
			page: 'integrity-and-what-if',
			example: 'courses',
		},
		databases: {
			alias: 'db',
			summary:
				'porque --db facts.db keeps relations in SQLite, and --db postgres://host/name in PostgreSQL. Datalog rules run there.',
			uses: [
				['catalog.', 'lists the relations'],
				['sql(path(a, X)).', 'shows the SQL that answers a goal'],
			],
			page: 'databases',
		},
		sql: {
			summary: 'A .sql file defines relations by selects, which may be recursive and may rest on assumptions.',
			uses: [
				['one(n integer) := select 1;', 'a definition, in the file'],
				['select * from one;', 'a query, at the prompt'],
			],
			page: 'recursive-sql',
			example: 'flights',
		},
		rules: {
			summary: 'A .rules file holds typed relations, named rules, functions and constraints.',
			uses: [
				['RULE R1: Free(t) <- Tool(t) AND NOT Hire(t, _)', 'a rule, in the file'],
				['free(Tool).', 'a query, at the prompt'],
			],
			page: 'rule-language',
			example: 'library',
		},
		constraints: {
			alias: 'hh',
			summary: 'In a .hh file a comparison needs no values, and answers are constraints.',
			uses: [
				['cheap(Price) :- Price < 50.', 'a rule, in the file'],
				['not(cheap(P)).', 'answers P >= 50'],
			],
			page: 'constraints',
			example: 'credit',
		},
		logic: {
			summary: 'After :- use_module(library(logic)). formulas use all, some, not, and, or, implies and iff.',
			uses: [
				['prove([p or q, not p], q).', 'by resolution'],
				['clausal_form(p implies q, Clauses).', 'how. shows each stage'],
				['sld_tree(member(X, [a, b])).', 'draws the search'],
				['unify_steps(f(X, a), f(b, Y)).', 'shows a unification'],
				['fixpoint_steps.', 'builds the least Herbrand model'],
			],
			page: 'logic',
			example: 'islanders',
		},
		iimas: {
			summary: 'After :- use_module(library(iimas)). programs in the 1987 dialect of IIMAS (UNAM) run.',
			uses: [['help(library(iimas)).', 'lists its routines']],
			page: 'iimas',
		},
		checking: {
			summary: 'porque --check file.pl finds undefined predicates, dead rules and left recursion, and runs nothing.',
			uses: [['trace.', 'follows the next query step by step']],
			page: 'checking',
		},
	}),
);
