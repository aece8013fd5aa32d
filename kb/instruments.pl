% A semantic network of musical instruments, with defaults, exceptions and multiple inheritance.
% Try: value(saxophone, Slot, Value).
%
% Each fact is stated once, as high up as it is usually true, and overridden where it is not. After an answer, `how` shows
% the path that it was inherited along. Try also value(X, made_of, brass) and whynot(value(flute, made_of, wood)).

:- use_module(library(frames)).

:- describe(instance(Thing, Kind), "{Thing} is one particular {Kind}").
:- describe(isa(Kind, Family), "the {Kind} is a kind of {Family}").
:- describe(slot(Kind, Slot, Value), "the entry for {Kind} says: {Slot} {Value}").
:- describe(value(Kind, Slot, Value), "{Kind}: {Slot} {Value}").

% Families

isa(string_instrument, instrument).
isa(wind_instrument, instrument).
isa(percussion_instrument, instrument).
isa(keyboard_instrument, instrument).
isa(bowed_instrument, string_instrument).
isa(plucked_instrument, string_instrument).
isa(woodwind, wind_instrument).
isa(brass_instrument, wind_instrument).
isa(single_reed, woodwind).
isa(double_reed, woodwind).

isa(violin, bowed_instrument).
isa(viola, bowed_instrument).
isa(cello, bowed_instrument).
isa(guitar, plucked_instrument).
isa(harp, plucked_instrument).
isa(flute, woodwind).
isa(clarinet, single_reed).
isa(saxophone, single_reed).
isa(oboe, double_reed).
isa(bassoon, double_reed).
isa(trumpet, brass_instrument).
isa(trombone, brass_instrument).
isa(alphorn, brass_instrument).
isa(timpani, percussion_instrument).
isa(xylophone, percussion_instrument).

% These have two parents.
isa(piano, keyboard_instrument).
isa(piano, string_instrument).
isa(celesta, keyboard_instrument).
isa(celesta, percussion_instrument).

% Famous instruments

instance(the_messiah, violin).
instance(the_davidov, cello).
instance(parkers_grafton, saxophone).

% What is true of a family

slot(instrument, written_in, treble_clef).
slot(string_instrument, sounded_by, strings).
slot(string_instrument, made_of, wood).
slot(bowed_instrument, played_with, a_bow).
slot(bowed_instrument, strings, 4).
slot(plucked_instrument, played_with, the_fingers).
slot(wind_instrument, played_with, the_breath).
slot(woodwind, made_of, wood).
slot(woodwind, pitched_by, finger_holes).
slot(single_reed, sounded_by, one_reed).
slot(double_reed, sounded_by, two_reeds).
slot(brass_instrument, sounded_by, the_lips).
slot(brass_instrument, made_of, brass).
slot(brass_instrument, pitched_by, valves).
slot(percussion_instrument, played_with, mallets).
slot(keyboard_instrument, played_with, keys).
slot(keyboard_instrument, written_in, treble_clef).
slot(keyboard_instrument, written_in, bass_clef).

% Particulars and exceptions

slot(viola, written_in, alto_clef).
slot(cello, written_in, bass_clef).
slot(guitar, strings, 6).
slot(harp, strings, 47).
slot(harp, written_in, treble_clef).
slot(harp, written_in, bass_clef).
slot(flute, made_of, silver).
slot(flute, sounded_by, a_jet_of_air).
slot(saxophone, made_of, brass).
slot(bassoon, written_in, bass_clef).
slot(trombone, pitched_by, a_slide).
slot(trombone, written_in, bass_clef).
slot(alphorn, made_of, wood).
slot(alphorn, pitched_by, the_lips_alone).
slot(timpani, sounded_by, a_skin).
slot(timpani, written_in, bass_clef).
slot(xylophone, sounded_by, wooden_bars).
slot(celesta, sounded_by, steel_plates).
% Its parents are equally near and disagree, so without this it would inherit from both.
slot(celesta, played_with, keys).

slot(the_messiah, built_in, 1716).
slot(the_davidov, built_in, 1712).
slot(parkers_grafton, made_of, acrylic).
