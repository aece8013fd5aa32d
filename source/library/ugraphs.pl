% Directed graphs, as ordered lists of Vertex-Neighbours in which each Neighbours is an ordered set.

%!  vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%   Graph has the From-To pairs of Edges, the vertices that they mention, and Vertices.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Starts, Ends),
    append([Vertices, Starts, Ends], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    foldl(with_neighbours, All, Graph, Groups, []).

with_neighbours(Vertex, Vertex-Neighbours, Groups, Rest) :-
    (   Groups = [Start-Ends|Others],
        Start == Vertex
    ->  Neighbours = Ends,
        Rest = Others
    ;   Neighbours = [],
        Rest = Groups
    ).

%!  vertices(+Graph, -Vertices)
%   Vertices is the ordered set of the vertices of Graph.
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%!  edges(+Graph, -Edges)
%   Edges is the ordered set of the From-To pairs of Graph.
edges(Graph, Edges) :-
    foldl(edges_from, Graph, Edges, []).

edges_from(From-Neighbours, Edges, Tail) :-
    foldl(edge(From), Neighbours, Edges, Tail).

edge(From, To, [From-To|Tail], Tail).

%!  neighbours(+Vertex, +Graph, -Neighbours)
%!  neighbors(+Vertex, +Graph, -Neighbours)
%   Neighbours is the ordered set of the vertices to which Vertex has an edge.
neighbours(Vertex, Graph, Neighbours) :-
    member(Start-Ends, Graph),
    Start == Vertex,
    !,
    Neighbours = Ends.
neighbors(Vertex, Graph, Neighbours) :-
    neighbours(Vertex, Graph, Neighbours).

%!  add_vertices(+Graph, +Vertices, -Larger)
%   Larger is Graph with Vertices in it.
add_vertices(Graph, Vertices, Larger) :-
    vertices_edges_to_ugraph(Vertices, [], Other),
    ugraph_union(Graph, Other, Larger).

%!  add_edges(+Graph, +Edges, -Larger)
%   Larger is Graph with Edges and their vertices in it.
add_edges(Graph, Edges, Larger) :-
    vertices_edges_to_ugraph([], Edges, Other),
    ugraph_union(Graph, Other, Larger).

%!  del_edges(+Graph, +Edges, -Smaller)
%   Smaller is Graph without Edges, but with all its vertices.
del_edges(Graph, Edges, Smaller) :-
    vertices(Graph, Vertices),
    edges(Graph, All),
    sort(Edges, Unwanted),
    ord_subtract(All, Unwanted, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Smaller).

%!  ugraph_union(+Graph, +Other, -Union)
%   Union has the vertices and edges of both graphs.
ugraph_union(Graph, Other, Union) :-
    append(Graph, Other, Both),
    vertices(Both, Vertices),
    edges(Both, Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Union).

%!  transpose_ugraph(+Graph, -Transposed)
%   Transposed is Graph with every edge turned round.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Transposed).

%!  reachable(+Vertex, +Graph, -Vertices)
%   Vertices is the ordered set of Vertex and all that a path from it leads to.
reachable(Vertex, Graph, Vertices) :-
    ord_list_to_assoc(Graph, Table),
    reach(Table, [Vertex], Vertices).

%!  transitive_closure(+Graph, -Closure)
%   Closure has an edge wherever Graph has a path.
transitive_closure(Graph, Closure) :-
    ord_list_to_assoc(Graph, Table),
    pairs_keys_values(Graph, Vertices, Neighbours),
    maplist(reach(Table), Neighbours, Reached),
    pairs_keys_values(Closure, Vertices, Reached).

reach(Table, Starts, Vertices) :-
    empty_assoc(None),
    foldl(visit(Table), Starts, None, Seen),
    assoc_to_keys(Seen, Vertices).

visit(Table, Vertex, Seen0, Seen) :-
    (   get_assoc(Vertex, Seen0, _)
    ->  Seen = Seen0
    ;   get_assoc(Vertex, Table, Neighbours),
        put_assoc(Vertex, Seen0, seen, Seen1),
        foldl(visit(Table), Neighbours, Seen1, Seen)
    ).

%!  top_sort(+Graph, -Sorted)
%   Sorted lists the vertices so that every edge leads forward. Fails if Graph has a cycle.
top_sort([], []).
top_sort([First|Others], Sorted) :-
    pairs_keys_values([First|Others], Vertices, Neighbours),
    ord_union(Neighbours, Entered),
    ord_subtract(Vertices, Entered, Sources),
    Sources \== [],
    exclude(starts_in(Sources), [First|Others], Rest),
    append(Sources, Later, Sorted),
    top_sort(Rest, Later).

starts_in(Vertices, Vertex-_) :-
    ord_memberchk(Vertex, Vertices).
