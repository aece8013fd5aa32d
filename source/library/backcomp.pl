% Names that older programs use.

%!  apply(:Goal, +Arguments)
%   Proves Goal with the list Arguments added to it.
apply(Goal, Arguments) :-
    must_be(list, Arguments),
    strip_module(Goal, Module, Closure),
    must_be(callable, Closure),
    Closure =.. Front,
    append(Front, Arguments, Parts),
    Whole =.. Parts,
    call(Module:Whole).

%!  checklist(:Goal, ?List)
%   The old name of maplist/2.
checklist(Goal, List) :-
    maplist(Goal, List).

%!  sublist(:Goal, +List, -Included)
%   The old name of include/3.
sublist(Goal, List, Included) :-
    include(Goal, List, Included).

%!  concat(?Front, ?Back, ?Whole)
%   The old name of atom_concat/3.
concat(Front, Back, Whole) :-
    atom_concat(Front, Back, Whole).

%!  string_to_list(?String, ?Codes)
%   The old name of string_codes/2.
string_to_list(String, Codes) :-
    string_codes(String, Codes).

%!  merge(+Sorted, +Other, -Merged)
%   Merged has the elements of two sorted lists, in order and with any duplicates.
merge(Sorted, Other, Merged) :-
    append(Sorted, Other, Both),
    msort(Both, Merged).

%!  merge_set(+Set, +Other, -Union)
%   The old name of ord_union/3.
merge_set(Set, Other, Union) :-
    ord_union(Set, Other, Union).

%!  flush
%   The old name of flush_output/0.
flush :-
    flush_output.

%!  unknown(-Old, +New)
%   Old is the value of the flag unknown, which becomes New. The value trace stands for error.
unknown(Old, New) :-
    current_prolog_flag(unknown, Value),
    (   Value == error
    ->  Old = trace
    ;   Old = Value
    ),
    (   New == trace
    ->  set_prolog_flag(unknown, error)
    ;   set_prolog_flag(unknown, New)
    ).

%!  garbage_collect
%!  garbage_collect_atoms
%!  garbage_collect_clauses
%!  trim_stacks
%!  set_prolog_stack(+Stack, +Setting)
%   Succeeds: memory is managed without being asked.
garbage_collect.
garbage_collect_atoms.
garbage_collect_clauses.
trim_stacks.
set_prolog_stack(_, _).

%!  tty_clear
%   Starts a fresh line. The screen is left alone, since it holds the consultation so far.
tty_clear :-
    format('~N').

%!  write_ln(@Term)
%   The old name of writeln/1.
write_ln(Term) :-
    writeln(Term).

%!  atomic_concat(+Front, +Back, -Whole)
%   The atom Whole is Front followed by Back.
atomic_concat(Front, Back, Whole) :-
    atomic_list_concat([Front, Back], Whole).

%!  abs(+Expression, -Absolute)
%   Absolute is the value of Expression without its sign.
abs(Expression, Absolute) :-
    Absolute is abs(Expression).

%!  mode(+Heads)
%!  public(+Indicators)
%!  require(+Indicators)
%   Succeeds: these are hints to other compilers.
mode(_).
public(_).
require(_).

%!  thread_local(:Indicators)
%   The same as dynamic/1, since there is one thread.
thread_local(Indicators) :-
    dynamic(Indicators).
