/** Generated goals over the arithmetic, text and list built-ins. Each has finitely many answers, in X, Y and Z. */
import fc from 'fast-check';

const oneOf = words => fc.constantFrom(...words.split(' '));
const listOf = item => fc.array(item, {maxLength: 4}).map(items => `[${items.join(', ')}]`);

/** Fills each `<kind>` of a template. */
function filled(template, kinds) {
	const pieces = template.split(/<([a-z]+)>/);
	return fc
		.tuple(...pieces.map((piece, index) => (index % 2 === 0 ? fc.constant(piece) : kinds[piece])))
		.map(parts => parts.join(''));
}

const anyOf = (templates, kinds) => fc.oneof(...templates.map(template => filled(template, kinds)));

const small = fc.integer({min: -1, max: 5}).map(String);
const integer = fc.oneof(
	fc.integer({min: -20, max: 20}).map(String),
	oneOf('4294967296 9007199254740991 9007199254740993 -9007199254740992 -9223372036854775808 100000000000000000000'),
);
const number = fc.oneof(integer, integer, oneOf('0.0 0.5 -0.5 1.0 2.5 -3.5 0.1 1.0e10 1.0e20'));

const {expression} = fc.letrec(tie => ({
	expression: fc.oneof(
		{maxDepth: 2},
		number,
		anyOf(
			[
				'(<expression>) <infix> (<expression>)',
				'(<integer>) <whole> (<integer>)',
				'(<integer>) <scaling> (<small>)',
				'<unary>(<expression>)',
				'<binary>(<expression>, <expression>)',
			],
			{
				expression: tie('expression'),
				integer,
				small,
				infix: oneOf('+ - * /'),
				whole: oneOf(String.raw`// mod rem div /\ \/ xor`),
				scaling: oneOf('<< >> ^ **'),
				unary: oneOf('- abs sign float integer truncate round ceiling floor sqrt float_integer_part'),
				binary: oneOf('min max gcd copysign'),
			},
		),
	),
}));

const atom = fc.constantFrom('a', 'ab', 'aba', "''", "'A b'", "' a  b '", "'a,b,'", "'12'", "'-3.5'", "'0x1f'", "'é'");
const text = fc.oneof(atom, atom, oneOf('"ab" "" "a,b" "7" 42 1.5'));
const item = oneOf('a b c 1 2 2.0 "s" f(a) f(b) g(a,b) [a]');
const term = fc.oneof(item, atom, oneOf('1+2*3 (1+2)*3 1-(2-3) -(a) -(1) 1-(-1) (a:-b,c) {a,b} [a|b] f(+) \\+a a=b'));

const kinds = {
	small,
	integer,
	number,
	expression,
	atom,
	text,
	item,
	term,
	items: listOf(item),
	numbers: listOf(number),
	texts: listOf(text),
	pairs: listOf(filled('<key>-<item>', {key: oneOf('a b c 1'), item})),
	edges: listOf(filled('<vertex>-<vertex>', {vertex: oneOf('a b c d')})),
	comparison: oneOf(String.raw`< =< =:= =\= > >=`),
	order: oneOf('@< @=< @> @>='),
	converter: oneOf('atom_length atom_chars atom_codes atom_string string_chars upcase_atom string_lower string_lines'),
	reordering: oneOf('msort sort reverse list_to_set flatten last clumped length permutation'),
	combining: oneOf('append subtract union intersection'),
	folding: oneOf('sum_list max_list min_list'),
	ordered: oneOf('ord_union ord_subtract ord_intersection ord_symdiff'),
	graphing: oneOf('edges vertices transpose_ugraph transitive_closure'),
	directive: oneOf('w q p k'),
	notation: oneOf('0f 2f 3e g'),
};

export const goals = anyOf(
	[
		...Array.from({length: 8}, () => 'X is <expression>'),
		'(<expression>) <comparison> (<expression>)',
		'succ(X, <integer>)',
		'plus(<integer>, X, <integer>)',
		'between(<small>, <small>, X)',
		'numlist(<small>, <small>, X)',
		'<converter>(<text>, X)',
		'atom_number(<atom>, X)',
		'atom_concat(X, Y, <text>)',
		'string_concat(<text>, X, <text>)',
		'sub_atom(<text>, X, <small>, Y, Z)',
		'sub_string(<text>, X, Y, Z, <text>)',
		'split_string(<atom>, <atom>, <atom>, X)',
		'atomic_list_concat(<texts>, <text>, X)',
		'atomic_list_concat(X, <atom>, <text>)',
		'normalize_space(atom(X), <text>)',
		'term_to_atom(<term>, X)',
		'format(atom(X), "~<directive>", [<term>])',
		'format(atom(X), "~<notation>", [<number>])',
		'format(atom(X), "~D ~2d", [<integer>, <integer>])',
		'format(atom(X), "~w~t~6|~t~w~5+", [<text>, <text>])',
		'compare(X, <item>, <item>)',
		'<reordering>(<items>, X)',
		'<combining>(<items>, <items>, X)',
		'<folding>(<numbers>, X)',
		'sort(0, <order>, <items>, X)',
		'sort(1, <order>, <pairs>, X)',
		'sort(<items>, X), sort(<items>, Y), <ordered>(X, Y, Z)',
		'nth0(X, <items>, <item>)',
		'nth1(<small>, <items>, X, Y)',
		'select(<item>, <items>, X)',
		'delete(<items>, <item>, X)',
		'max_member(X, <items>)',
		'keysort(<pairs>, X), group_pairs_by_key(X, Y)',
		'bagof(Y, member(X-Y, <pairs>), Z)',
		'aggregate_all(max(Y), member(Y, <numbers>), X)',
		'list_to_heap(<pairs>, _H), heap_to_list(_H, X)',
		'vertices_edges_to_ugraph([], <edges>, X), <graphing>(X, Y)',
		'atom_codes(<text>, _Codes), phrase((blanks, number(X), remainder(Y)), _Codes)',
	],
	kinds,
);
