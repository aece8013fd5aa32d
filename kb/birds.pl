% Identifies the common birds of Britain and north-west Europe from what you saw.
% Try: bird(X).
%
% The marks are those of adults, and of males where the sexes differ. The rules work as a birdwatcher does: the bill
% and the way of life give the family, and a field mark or two give the species.

% Questions

:- askable(bill(Shape), "What is its bill like?",
           one_of(Shape, [hooked, flat, dagger_shaped, long_and_slender, stout, short_and_conical, fine_and_pointed])).
:- askable(swims, "Does it swim, or have webbed feet?").
:- askable(wades, "Does it feed on foot, on mud, wet ground or in shallow water?").
:- askable(dives, "Does it dive right under the water?").
:- askable(hovers, "Does it hover on one spot while it hunts?").
:- askable(climbs, "Does it climb tree trunks?").
:- askable(has(Feature), "Does it have {Feature}?").
:- askable(size(Bird), "Which of these is nearest to it in size?",
           one_of(Bird, [sparrow, blackbird, pigeon, crow, goose])).
:- askable(colour(Colour), "What is its main colour?",
           one_of(Colour, [black, white, black_and_white, grey, brown, green, blue, yellow, pink])).
:- askable(bill_colour(Colour), "What is the main colour of its bill?",
           one_of(Colour, [orange, red, yellow, white, dark])).
:- askable(legs(Colour), "What colour are its legs?", one_of(Colour, [pink, red, yellow, green, dark])).
:- askable(back(Shade), "What shade is its back?", one_of(Shade, [pale_grey, dark_grey, black, mottled_brown])).
:- askable(eyes(Colour), "What colour are its eyes?", one_of(Colour, [black, yellow, orange])).
:- askable(wings(Shape), "What shape are its wings in flight?", one_of(Shape, [pointed, broad])).
:- askable(tail(Shape), "What shape is its tail?", one_of(Shape, [forked, long_and_square, short_and_fanned])).
:- askable(mark(Mark), "Which of these does it have?",
           any_of(Mark, [a_red_face, white_cheeks, a_black_cap, a_blue_cap, a_black_bib, a_red_breast, a_yellow_belly,
                         white_wing_bars, yellow_in_the_wing, a_white_rump, a_cocked_tail, a_wagging_tail,
                         tail_streamers])).

:- describe(bill(Shape), "its bill is {Shape}").
:- describe(swims, "it swims or has webbed feet").
:- describe(wades, "it feeds on mud or in shallow water").
:- describe(dives, "it dives under water").
:- describe(hovers, "it hovers while it hunts").
:- describe(climbs, "it climbs tree trunks").
:- describe(has(Feature), "it has {Feature}").
:- describe(size(Bird), "it is about the size of a {Bird}").
:- describe(colour(Colour), "it is mainly {Colour}").
:- describe(bill_colour(Colour), "its bill is {Colour}").
:- describe(legs(Colour), "its legs are {Colour}").
:- describe(back(Shade), "its back is {Shade}").
:- describe(eyes(Colour), "its eyes are {Colour}").
:- describe(wings(Shape), "its wings are {Shape}").
:- describe(tail(Shape), "its tail is {Shape}").
:- describe(mark(Mark), "it has {Mark}").

% Species

:- describe(bird(avocet), "it is an avocet").
:- describe(bird(black_headed_gull), "it is a black-headed gull").
:- describe(bird(canada_goose), "it is a Canada goose").
:- describe(bird(great_black_backed_gull), "it is a great black-backed gull").
:- describe(bird(lesser_black_backed_gull), "it is a lesser black-backed gull").
:- describe(bird(oystercatcher), "it is an oystercatcher").
:- describe(bird(Species), "it is a {Species}").

bird(mute_swan) :- swan, bill_colour(orange), has(a_black_knob_above_its_bill).
bird(whooper_swan) :- swan, bill_colour(yellow), has(a_wedge_of_yellow_reaching_past_its_nostrils).
bird(canada_goose) :- goose, bill_colour(dark), has(a_black_neck_with_a_white_chinstrap).
bird(greylag_goose) :- goose, bill_colour(orange), legs(pink).
bird(mallard) :- dabbling_duck, has(a_blue_wing_patch_edged_with_white).
bird(teal) :- dabbling_duck, has(a_chestnut_head), has(a_green_patch_round_its_eye).
bird(wigeon) :- dabbling_duck, has(a_chestnut_head), has(a_creamy_forehead).
bird(tufted_duck) :- diving_duck, has(a_drooping_tuft_on_its_head).
bird(pochard) :- diving_duck, has(a_chestnut_head), back(pale_grey).

bird(herring_gull) :- large_gull, back(pale_grey), legs(pink).
bird(lesser_black_backed_gull) :- large_gull, dark_backed, legs(yellow).
bird(great_black_backed_gull) :- large_gull, back(black), legs(pink).
bird(black_headed_gull) :- small_gull, legs(red), has(a_brown_hood_or_a_dark_spot_behind_its_eye).

bird(coot) :- rail, bill_colour(white).
bird(moorhen) :- rail, bill_colour(red), has(a_white_line_along_its_side).
bird(cormorant) :- fishing_diver, bill(hooked), colour(black), has(a_pale_patch_at_the_base_of_its_bill).
bird(great_crested_grebe) :- fishing_diver, bill(dagger_shaped), has(a_slim_white_neck_and_a_dark_crest).

bird(grey_heron) :- heron, colour(grey), has(a_black_stripe_behind_its_eye).
bird(little_egret) :- heron, colour(white), has(black_legs_with_yellow_feet).
bird(oystercatcher) :- wader, colour(black_and_white), bright_billed.
bird(avocet) :- wader, colour(black_and_white), bill_colour(dark), has(a_bill_that_curves_up).
bird(curlew) :- wader, drab, large, has(a_bill_that_curves_down).
bird(redshank) :- wader, drab, medium_sized, legs(red).

bird(barn_owl) :- owl, eyes(black), has('a white, heart-shaped face').
bird(tawny_owl) :- owl, eyes(black), \+ has('a white, heart-shaped face'), colour(brown).
bird(little_owl) :- owl, eyes(yellow), size(blackbird).
bird(kestrel) :- falcon, hovers, has(a_chestnut_back).
bird(peregrine) :- falcon, \+ hovers, has(a_broad_black_moustache), has(a_finely_barred_belly).
bird(sparrowhawk) :- hawk, tail(long_and_square), medium_sized, has(a_finely_barred_belly).
bird(buzzard) :- hawk, tail(short_and_fanned), large, colour(brown).
bird(red_kite) :- hawk, tail(forked), large, has(a_rusty_red_tail).

bird(great_spotted_woodpecker) :- tree_climber, colour(black_and_white), has(a_red_patch_under_its_tail).
bird(green_woodpecker) :- tree_climber, colour(green), has(a_red_crown).
bird(nuthatch) :- tree_climber, blue_grey, small, has(a_black_stripe_through_its_eye).
bird(kingfisher) :- land_bird, bill(dagger_shaped), \+ climbs, colour(blue), has(an_orange_breast).

bird(magpie) :- crow, colour(black_and_white), has(a_very_long_tail).
bird(jay) :- crow, warm_coloured, has(a_barred_blue_patch_on_its_wing).
bird(jackdaw) :- black_crow, has(a_grey_nape_and_pale_eyes).
bird(rook) :- large_black_crow, has(a_bare_whitish_face).
bird(raven) :- large_black_crow, \+ has(a_bare_whitish_face), has('a wedge-shaped tail').
bird(carrion_crow) :- large_black_crow, \+ has(a_bare_whitish_face), \+ has('a wedge-shaped tail').

bird(woodpigeon) :- pigeon, has(a_white_patch_on_its_neck).
bird(collared_dove) :- pigeon, has('a thin black half-collar').
bird(starling) :- thrush_or_starling, colour(black), has(a_green_and_purple_gloss).
bird(blackbird) :-
    thrush_or_starling, colour(black), \+ has(a_green_and_purple_gloss), has(a_yellow_ring_round_its_eye).
bird(song_thrush) :- thrush_or_starling, colour(brown), has(a_buff_breast_with_spots_like_arrowheads).

bird(goldfinch) :- seed_eater, mark(a_red_face), mark(yellow_in_the_wing).
bird(greenfinch) :- seed_eater, mark(yellow_in_the_wing), \+ mark(a_red_face), \+ mark(a_black_cap), colour(green).
bird(bullfinch) :- seed_eater, mark(a_black_cap), mark(a_white_rump), \+ mark(a_red_face).
bird(chaffinch) :- seed_eater, mark(white_wing_bars), \+ mark(a_black_cap), has(a_pink_breast_and_a_grey_crown).
bird(house_sparrow) :- seed_eater, mark(a_black_bib), colour(brown), has(a_grey_crown).

bird(robin) :- insect_eater, mark(a_red_breast), colour(brown).
bird(wren) :- insect_eater, mark(a_cocked_tail), \+ mark(a_red_breast), colour(brown).
bird(pied_wagtail) :- insect_eater, mark(a_wagging_tail), colour(black_and_white).
bird(swallow) :- insect_eater, mark(tail_streamers), mark(a_red_face).
bird(blue_tit) :- tit, mark(a_blue_cap), mark(a_yellow_belly).
bird(great_tit) :- tit, mark(a_black_cap), mark(a_yellow_belly).
bird(coal_tit) :- tit, mark(a_black_cap), \+ mark(a_yellow_belly), has(a_white_stripe_down_its_nape).

% Birds of the water

:- describe(wildfowl, "it belongs to the wildfowl").
wildfowl :- bill(flat), swims.

:- describe(swan, "it is a swan").
swan :- wildfowl, has(a_long_neck), colour(white).

:- describe(goose, "it is a goose").
goose :- wildfowl, has(a_long_neck), drab.

:- describe(duck, "it is a duck").
duck :- wildfowl, \+ has(a_long_neck).

:- describe(dabbling_duck, "it is a dabbling duck").
dabbling_duck :- duck, \+ dives.

:- describe(diving_duck, "it is a diving duck").
diving_duck :- duck, dives.

:- describe(other_swimmer, "it is one of the other swimming birds").
other_swimmer :- swims, \+ wildfowl, \+ wader.

:- describe(gull, "it is a gull").
gull :- other_swimmer, has(a_white_body_and_long_wings).

:- describe(large_gull, "it is one of the large gulls").
large_gull :- gull, has(a_yellow_bill_with_a_red_spot).

:- describe(small_gull, "it is one of the smaller gulls").
small_gull :- gull, \+ large_gull, back(pale_grey).

:- describe(rail, "it belongs to the rail family").
rail :- other_swimmer, \+ gull, has(a_bare_shield_on_its_forehead).

:- describe(fishing_diver, "it dives for fish").
fishing_diver :- other_swimmer, \+ gull, \+ rail, dives.

:- describe(heron, "it belongs to the heron family").
heron :- bill(dagger_shaped), \+ swims, has(long_legs), has(a_long_neck).

:- describe(wader, "it is a wader").
wader :- bill(long_and_slender), wades.

% Birds of the land

:- describe(land_bird, "it is a land bird").
land_bird :- \+ swims, \+ heron, \+ wader.

:- describe(bird_of_prey, "it is a bird of prey").
bird_of_prey :- bill(hooked), \+ swims.

:- describe(owl, "it is an owl").
owl :- bird_of_prey, has(a_flat_face_with_both_eyes_in_front).

:- describe(falcon, "it is a falcon").
falcon :- bird_of_prey, \+ owl, wings(pointed).

:- describe(hawk, "it belongs to the hawk family").
hawk :- bird_of_prey, \+ owl, wings(broad).

:- describe(tree_climber, "it is a woodpecker or a nuthatch").
tree_climber :- bill(dagger_shaped), land_bird, climbs.

:- describe(crow, "it belongs to the crow family").
crow :- bill(stout), land_bird, \+ small.

:- describe(black_crow, "it is one of the black crows").
black_crow :- crow, colour(black).

:- describe(large_black_crow, "it is one of the large black crows").
large_black_crow :- black_crow, large, \+ has(a_grey_nape_and_pale_eyes).

:- describe(pigeon, "it is a pigeon or a dove").
pigeon :- bill(fine_and_pointed), land_bird, \+ small, has(a_small_head_that_bobs_as_it_walks).

:- describe(thrush_or_starling, "it is a thrush or a starling").
thrush_or_starling :- bill(fine_and_pointed), land_bird, size(blackbird), \+ pigeon.

:- describe(songbird, "it is a small songbird").
songbird :- land_bird, small.

:- describe(seed_eater, "it is a finch or a sparrow").
seed_eater :- bill(short_and_conical), songbird.

:- describe(insect_eater, "it is a small insect-eater").
insect_eater :- bill(fine_and_pointed), songbird.

:- describe(tit, "it is a tit").
tit :- short_billed, songbird, mark(white_cheeks), \+ mark(a_red_face), \+ mark(a_wagging_tail).

% Sizes, shapes and colours are hard to judge in the field, so these rules allow for more than one answer.

:- describe(small, "it is small").
small :- size(sparrow).

:- describe(medium_sized, "it is of medium size").
medium_sized :- size(blackbird).
medium_sized :- size(pigeon).

:- describe(large, "it is large").
large :- size(crow).
large :- size(goose).

:- describe(short_billed, "its bill is short").
short_billed :- bill(fine_and_pointed).
short_billed :- bill(short_and_conical).

:- describe(drab, "it is grey or brown").
drab :- colour(brown).
drab :- colour(grey).

:- describe(blue_grey, "it is blue-grey").
blue_grey :- colour(blue).
blue_grey :- colour(grey).

:- describe(warm_coloured, "it is pinkish brown").
warm_coloured :- colour(pink).
warm_coloured :- colour(brown).

:- describe(dark_backed, "its back is dark").
dark_backed :- back(dark_grey).
dark_backed :- back(black).

:- describe(bright_billed, "its bill is orange-red").
bright_billed :- bill_colour(orange).
bright_billed :- bill_colour(red).

:- interview(bird(_), "Which bird did you see?").
