% Pelletier's problems 1 to 46, as problem(Number, Axioms, Conjecture).
:- use_module(library(logic)).

problem(1, [], (p implies q) iff (not q implies not p)).
problem(2, [], not not p iff p).
problem(3, [], not (p implies q) implies (q implies p)).
problem(4, [], (not p implies q) iff (not q implies p)).
problem(5, [], (p or q implies p or r) implies p or (q implies r)).
problem(6, [], p or not p).
problem(7, [], p or not not not p).
problem(8, [], ((p implies q) implies p) implies p).
problem(9, [], (p or q) and (not p or q) and (p or not q) implies not (not p or not q)).
problem(10, [q implies r, r implies p and q, p implies q or r], p iff q).
problem(11, [], p iff p).
problem(12, [], ((p iff q) iff r) iff (p iff (q iff r))).
problem(13, [], p or q and r iff (p or q) and (p or r)).
problem(14, [], (p iff q) iff (q or not p) and (not q or p)).
problem(15, [], (p implies q) iff not p or q).
problem(16, [], (p implies q) or (q implies p)).
problem(17, [], (p and (q implies r) implies s) iff (not p or q or s) and (not p or not r or s)).
problem(18, [], some(Y, all(X, f(Y) implies f(X)))).
problem(19, [], some(X, all([Y, Z], (p(Y) implies q(Z)) implies (p(X) implies q(X))))).
problem(20, [], all([X, Y], some(Z, all(W, p(X) and q(Y) implies r(Z) and s(W))))
    implies (some([X, Y], p(X) and q(Y)) implies some(Z, r(Z)))).
problem(21, [some(X, p implies f(X)), some(X, f(X) implies p)], some(X, p iff f(X))).
problem(22, [], all(X, p iff f(X)) implies (p iff all(X, f(X)))).
problem(23, [], all(X, p or f(X)) iff p or all(X, f(X))).
problem(24, [not some(X, s(X) and q(X)), all(X, p(X) implies q(X) or r(X)),
    not some(X, p(X)) implies some(X, q(X)), all(X, q(X) or r(X) implies s(X))], some(X, p(X) and r(X))).
problem(25, [some(X, p(X)), all(X, f(X) implies not g(X) and r(X)), all(X, p(X) implies g(X) and f(X)),
    all(X, p(X) implies q(X)) or some(X, p(X) and r(X))], some(X, q(X) and p(X))).
problem(26, [some(X, p(X)) iff some(X, q(X)), all([X, Y], p(X) and q(Y) implies (r(X) iff s(Y)))],
    all(X, p(X) implies r(X)) iff all(X, q(X) implies s(X))).
problem(27, [some(X, f(X) and not g(X)), all(X, f(X) implies h(X)), all(X, j(X) and i(X) implies f(X)),
    some(X, h(X) and not g(X)) implies all(X, i(X) implies not h(X))], all(X, j(X) implies not i(X))).
problem(28, [all(X, p(X) implies all(X, q(X))), all(X, q(X) or r(X)) implies some(X, q(X) and s(X)),
    some(X, s(X)) implies all(X, f(X) implies g(X))], all(X, p(X) and f(X) implies g(X))).
problem(29, [some(X, f(X)) and some(X, g(X))],
    all(X, f(X) implies h(X)) and all(X, g(X) implies j(X)) iff all([X, Y], f(X) and g(Y) implies h(X) and j(Y))).
problem(30, [all(X, f(X) or g(X) implies not h(X)), all(X, (g(X) implies not i(X)) implies f(X) and h(X))], all(X, i(X))).
problem(31, [not some(X, f(X) and (g(X) or h(X))), some(X, i(X) and f(X)), all(X, not h(X) implies j(X))],
    some(X, i(X) and j(X))).
problem(32, [all(X, f(X) and (g(X) or h(X)) implies i(X)), all(X, i(X) and h(X) implies j(X)), all(X, k(X) implies h(X))],
    all(X, f(X) and k(X) implies j(X))).
problem(33, [], all(X, p(a) and (p(X) implies p(b)) implies p(c))
    iff all(X, (not p(a) or p(X) or p(c)) and (not p(a) or not p(b) or p(c)))).
problem(34, [], (some(X, all(Y, p(X) iff p(Y))) iff (some(X, q(X)) iff all(Y, q(Y))))
    iff (some(X, all(Y, q(X) iff q(Y))) iff (some(X, p(X)) iff all(Y, p(Y))))).
problem(35, [], some([X, Y], p(X, Y) implies all([X, Y], p(X, Y)))).
problem(36, [all(X, some(Y, f(X, Y))), all(X, some(Y, g(X, Y))),
    all([X, Y], f(X, Y) or g(X, Y) implies all(Z, f(Y, Z) or g(Y, Z) implies h(X, Z)))], all(X, some(Y, h(X, Y)))).
problem(37, [all(Z, some(W, all(X, some(Y, (p(X, Z) implies p(Y, W)) and p(Y, Z) and (p(Y, W) implies some(U, q(U, W))))))),
    all([X, Z], not p(X, Z) implies some(Y, q(Y, Z))), some([X, Y], q(X, Y)) implies all(X, r(X, X))],
    all(X, some(Y, r(X, Y)))).
problem(38, [], all(X, p(a) and (p(X) implies some(Y, p(Y) and r(X, Y))) implies Far)
    iff all(X, (not p(a) or p(X) or Far) and (not p(a) or not some(Y, p(Y) and r(X, Y)) or Far))) :-
    Far = some([Z, W], p(Z) and r(X, W) and r(W, Z)).
problem(39, [], not some(X, all(Y, f(Y, X) iff not f(Y, Y)))).
problem(40, [], some(Y, all(X, f(X, Y) iff f(X, X))) implies not all(X, some(Y, all(Z, f(Z, Y) iff not f(Z, X))))).
problem(41, [all(Z, some(Y, all(X, f(X, Y) iff f(X, Z) and not f(X, X))))], not some(Z, all(X, f(X, Z)))).
problem(42, [], not some(Y, all(X, f(X, Y) iff not some(Z, f(X, Z) and f(Z, X))))).
problem(43, [all([X, Y], q(X, Y) iff all(Z, f(Z, X) iff f(Z, Y)))], all([X, Y], q(X, Y) iff q(Y, X))).
problem(44, [all(X, f(X) implies some(Y, g(Y) and h(X, Y)) and some(Y, g(Y) and not h(X, Y))),
    some(X, j(X) and all(Y, g(Y) implies h(X, Y)))], some(X, j(X) and not f(X))).
problem(45, [all(X, f(X) and all(Y, g(Y) and h(X, Y) implies j(X, Y)) implies all(Y, g(Y) and h(X, Y) implies k(Y))),
    not some(Y, l(Y) and k(Y)),
    some(X, f(X) and all(Y, h(X, Y) implies l(Y)) and all(Y, g(Y) and h(X, Y) implies j(X, Y)))],
    some(X, f(X) and not some(Y, g(Y) and h(X, Y)))).
problem(46, [all(X, f(X) and all(Y, f(Y) and h(Y, X) implies g(Y)) implies g(X)),
    some(X, f(X) and not g(X)) implies some(X, f(X) and not g(X) and all(Y, f(Y) and not g(Y) implies j(X, Y))),
    all([X, Y], f(X) and f(Y) and h(X, Y) implies not j(Y, X))], all(X, f(X) implies g(X))).
