% Traces a fault in a petrol car from its symptoms, and says what to do about it.
% Try: diagnosis(Fault, Advice).
%
% It names the likeliest cause from what a driver can check without tools; it is no substitute for an inspection.
% Stop somewhere safe before you check anything, and never open the cooling system while the engine is hot.

:- discontiguous((fault/1, advice/2)).

:- describe(diagnosis(unexplained, _), "the trouble needs a mechanic to trace it").
:- describe(diagnosis(Fault, _), "the diagnosis is {Fault}").
diagnosis(Fault, Advice) :- fault(Fault), advice(Fault, Advice).
diagnosis(unexplained, Advice) :- \+ fault(_), advice(unexplained, Advice).

:- describe(fault(Fault), "the symptoms point to {Fault}").
:- describe(advice(_, Advice), "the advice is: {Advice}").
advice(unexplained, "Note when it happens and tell a garage. Do not drive if the brakes or steering are in doubt.").

:- askable(trouble(Area), "What is the main trouble with?",
           one_of(Area, [starting, overheating, running, braking, steering, a_warning_light])).
:- describe(trouble(Area), "the trouble is with {Area}").

:- askable(warning(Light), "Which warning lights stayed on while the engine last ran?",
           any_of(Light, [oil, battery, engine, brake, temperature, none])).
:- describe(warning(Light), "the {Light} warning light stays on").

:- describe(engine_runs, "the engine starts and runs").
engine_runs :- \+ trouble(starting).

% Oil. It comes first, whatever the complaint, because an engine without oil pressure is ruined in minutes.

:- askable(oil_low, "With the engine off and the car level, is the oil below the dipstick's lower mark?").
:- askable(oil_puddle, "Is there a brown or black puddle where the car stands?").
:- askable(knocking, "Did the engine knock or rattle while the light was on?").
:- describe(oil_low, "the oil is below the lower mark").
:- describe(oil_puddle, "there is an oily puddle under the car").
:- describe(knocking, "the engine knocks or rattles").

:- describe(oil_alarm, "the engine reports low oil pressure").
oil_alarm :- engine_runs, warning(oil).

:- describe(short_of_oil, "the engine is short of oil").
short_of_oil :- oil_alarm, oil_low.

fault(an_oil_leak) :- short_of_oil, oil_puddle.
advice(an_oil_leak, "Switch off and have the car recovered: new oil may run out as fast as the old.").

fault(a_low_oil_level) :- short_of_oil, \+ oil_puddle.
advice(a_low_oil_level, "Switch off and top up with the right grade. Drive on only if the light then goes out.").

fault(oil_starvation) :- oil_alarm, \+ oil_low, knocking.
advice(oil_starvation, "Switch off at once and do not restart. Have the car recovered.").

fault(a_faulty_oil_pump_or_switch) :- oil_alarm, \+ oil_low, \+ knocking.
advice(a_faulty_oil_pump_or_switch, "Do not run the engine until a mechanic has measured its oil pressure.").

% The engine will not turn over

:- askable(starter(Sound), "What do you hear when you try to start it?",
           one_of(Sound, [nothing, one_click, rapid_clicking, slow_cranking, brisk_cranking])).
:- askable(lights_fade, "Is the interior light dim or out while you try to start it?").
:- askable(bad_terminals, "Are the battery's terminals loose, or crusted white or green?").
:- askable(has_voltmeter, "Do you have a voltmeter?").
:- askable(voltage(Volts), "With everything switched off, how many volts does the battery show?", number(Volts, 0, 16)).
:- askable(left_draining, "Was something left switched on, or has the car stood for three weeks or more?").
:- askable(battery_age(Years), "How many years old is the battery?", number(Years, 0, 30)).
:- askable(out_of_gear, "Is it in Park or, if it is a manual, is the clutch pedal fully down?").
:- askable(key_warning, "Does a key or padlock symbol stay on or flash while you try to start it?").
:- describe(starter(Sound), "trying to start it gives {Sound}").
:- describe(lights_fade, "the interior light fades during starting").
:- describe(bad_terminals, "the battery's terminals are loose or corroded").
:- describe(has_voltmeter, "you have a voltmeter").
:- describe(voltage(Volts), "the battery shows {Volts} volts at rest").
:- describe(left_draining, "something was left on or the car has stood for weeks").
:- describe(battery_age(Years), "the battery's age in years is {Years}").
:- describe(out_of_gear, "it is in Park or the clutch is down").
:- describe(key_warning, "the immobiliser's symbol is showing").

:- describe(fails_to_crank, "the starter fails to turn the engine properly").
fails_to_crank :- trouble(starting), \+ starter(brisk_cranking).

:- describe(starter_struggles, "the starter is trying but too weak").
starter_struggles :- starter(rapid_clicking).
starter_struggles :- starter(slow_cranking).

:- describe(short_of_current, "the starter is short of current").
short_of_current :- fails_to_crank, lights_fade.
short_of_current :- fails_to_crank, \+ lights_fade, starter_struggles.

:- describe(power_available, "there is power to work the starter").
power_available :- fails_to_crank, \+ short_of_current.

:- describe(measures_charged, "the battery measures as charged").
measures_charged :- has_voltmeter, voltage(Volts), Volts >= 12.4.

:- describe(battery_flat, "the battery is flat").
battery_flat :- short_of_current, \+ bad_terminals, \+ measures_charged.

:- describe(flat_in_normal_use, "the battery went flat in normal use").
flat_in_normal_use :- battery_flat, \+ left_draining.

:- describe(losing_charge, "the battery loses the charge that it is given").
losing_charge :- flat_in_normal_use, \+ warning(battery).

fault(a_poor_battery_connection) :- short_of_current, bad_terminals.
fault(a_poor_battery_connection) :- power_available, starter(one_click), bad_terminals.
advice(a_poor_battery_connection, "Switch off, then clean and tighten the terminals, undoing the negative first.").

fault(a_weak_battery_or_cable) :- short_of_current, \+ bad_terminals, measures_charged.
advice(a_weak_battery_or_cable, "Have the battery load-tested. If it passes, check the earth strap and starter.").

fault(a_drained_battery) :- battery_flat, left_draining.
advice(a_drained_battery, "Charge it, or jump-start as the handbook says and drive for half an hour or more.").

fault(a_charging_fault) :- flat_in_normal_use, warning(battery).
advice(a_charging_fault, "A jump start will not last. Have the alternator and its belt checked.").

fault(an_ageing_battery) :- losing_charge, battery_age(Years), Years >= 4.
advice(an_ageing_battery, "Jump-start it, have the battery tested, and expect to replace it.").

fault(a_hidden_drain) :- losing_charge, battery_age(Years), Years < 4.
advice(a_hidden_drain, "Charge it and unplug any accessories. If it goes flat again, ask for a current drain test.").

fault(a_failed_starter_motor) :- power_available, starter(one_click), \+ bad_terminals.
advice(a_failed_starter_motor, "Try a jump start first. If it still only clicks, have the starter tested.").

:- describe(starter_not_engaged, "the starter is getting no signal").
starter_not_engaged :- power_available, starter(nothing).

fault(the_safety_interlock) :- starter_not_engaged, \+ out_of_gear.
advice(the_safety_interlock, "Select Park and press the brake, or press the clutch to the floor, and try again.").

fault(a_break_in_the_starter_circuit) :- starter_not_engaged, out_of_gear, \+ key_warning.
advice(a_break_in_the_starter_circuit, "Check the starter's fuse and relay. In an automatic, try starting in Neutral.").

fault(the_immobiliser) :- starter_not_engaged, out_of_gear, key_warning.
fault(the_immobiliser) :- cranks, key_warning, has_fuel.
advice(the_immobiliser, "Try the spare key, or hold a keyless fob where the handbook shows.").

% The engine turns over but will not fire

:- askable(has_fuel, "Does the gauge show fuel in the tank?").
:- askable(died_suddenly, "Did the engine stop suddenly while you were driving?").
:- askable(spins_freely, "Does it now spin over faster and more evenly than usual?").
:- askable(just_refuelled, "Did the trouble begin soon after you filled up?").
:- askable(pump_hums, "When you switch the ignition on, is there a short hum from the fuel tank?").
:- askable(short_cold_run, "Was it last run for only a minute or two, from cold?").
:- describe(has_fuel, "there is fuel in the tank").
:- describe(died_suddenly, "the engine stopped suddenly on the road").
:- describe(spins_freely, "the engine spins over unusually freely").
:- describe(just_refuelled, "the trouble began soon after filling up").
:- describe(pump_hums, "the fuel pump hums when the ignition comes on").
:- describe(short_cold_run, "it was last run only briefly, from cold").

:- describe(cranks, "the engine turns over without firing").
cranks :- trouble(starting), starter(brisk_cranking).

:- describe(should_fire, "the engine has fuel and is allowed to start").
should_fire :- cranks, \+ key_warning, has_fuel.

:- describe(lost_compression, "the engine has suddenly lost its compression").
lost_compression :- died_suddenly, spins_freely.

:- describe(fuel_or_spark, "the fault lies in the fuel or the spark").
fuel_or_spark :- should_fire, \+ lost_compression.

:- describe(fuel_delivered, "good fuel is reaching the engine").
fuel_delivered :- fuel_or_spark, \+ just_refuelled, pump_hums.

fault(an_empty_tank) :- cranks, \+ has_fuel.
advice(an_empty_tank, "Add five litres or more, and switch the ignition on and off a few times before you start.").

fault(a_broken_timing_belt) :- should_fire, lost_compression.
advice(a_broken_timing_belt, "Stop trying, since cranking can bend the valves. Have the car recovered.").

fault(the_wrong_fuel) :- fuel_or_spark, just_refuelled.
advice(the_wrong_fuel, "Stop trying and check the receipt. If it says diesel, the tank must be drained.").

fault(a_dead_fuel_pump) :- fuel_or_spark, \+ just_refuelled, \+ pump_hums.
advice(a_dead_fuel_pump, "Check the pump's fuse and relay, and the cut-off switch if the car has had a knock.").

fault(a_flooded_engine) :- fuel_delivered, \+ died_suddenly, short_cold_run.
advice(a_flooded_engine, "Wait 15 minutes, then crank for up to 10 seconds with the accelerator fully down.").

fault(an_ignition_failure) :- fuel_delivered, \+ fault(a_flooded_engine).
advice(an_ignition_failure, "Have the fault codes read. The crankshaft sensor and the coil are the usual causes.").

% Overheating

:- askable(coolant_low, "Once the engine is cold, is the coolant below its minimum mark?").
:- askable(white_exhaust, "Is there thick, sweet-smelling white exhaust even when the engine is warm?").
:- askable(coolant_puddle, "Is there a green, pink or orange puddle or stain under the engine?").
:- askable(overheats(When), "When does it overheat?", one_of(When, [in_slow_traffic, at_speed, on_every_drive])).
:- askable(fan_runs, "Keeping your hands clear, can you hear the radiator fan when the engine is hot?").
:- describe(coolant_low, "the coolant is below the minimum mark").
:- describe(white_exhaust, "the exhaust is thick and white when the engine is warm").
:- describe(coolant_puddle, "there is a coloured puddle under the engine").
:- describe(overheats(When), "it overheats {When}").
:- describe(fan_runs, "the radiator fan runs").

:- describe(too_hot, "the engine runs too hot").
too_hot :- trouble(overheating).
too_hot :- engine_runs, \+ trouble(overheating), warning(temperature).

:- describe(losing_coolant, "the engine is hot for lack of coolant").
losing_coolant :- too_hot, coolant_low.

:- describe(poor_cooling, "the cooling system is full but failing to cool").
poor_cooling :- too_hot, \+ coolant_low.

fault(a_blown_head_gasket) :- losing_coolant, white_exhaust.
advice(a_blown_head_gasket, "Do not drive it. Ask a garage to test the coolant for combustion gases.").

fault(a_coolant_leak) :- losing_coolant, \+ white_exhaust, coolant_puddle.
advice(a_coolant_leak, "Never open the cap while it is hot. Have the leak mended before you drive any distance.").

fault(a_slow_loss_of_coolant) :- losing_coolant, \+ white_exhaust, \+ coolant_puddle.
advice(a_slow_loss_of_coolant, "Top up only when it is cold. If the level falls again, ask for a pressure test.").

fault(a_failed_radiator_fan) :- poor_cooling, overheats(in_slow_traffic), \+ fan_runs.
advice(a_failed_radiator_fan, "Stop and let it cool. Check the fan's fuse, then have its relay and motor tested.").

fault(a_weak_water_pump) :- poor_cooling, overheats(in_slow_traffic), fan_runs.
advice(a_weak_water_pump, "Stop and let it cool. Have the system bled of air and the pump and its belt checked.").

fault(a_blocked_radiator) :- poor_cooling, overheats(at_speed).
advice(a_blocked_radiator, "Stop and let it cool. Clear any leaves from the grille, and have the radiator flushed.").

fault(a_stuck_thermostat) :- poor_cooling, overheats(on_every_drive).
advice(a_stuck_thermostat, "Do not drive it. Have the thermostat tested, and the water pump if that is sound.").

% Poor running

:- askable(runs(Manner), "How does it run?", one_of(Manner, [roughly, sluggishly])).
:- askable(light_flashes, "Is the engine warning light flashing?").
:- askable(hissing, "Is there a hiss from under the bonnet while it idles?").
:- askable(last_service(Months), "How many months ago was it last serviced?", number(Months, 0, 240)).
:- describe(runs(Manner), "it runs {Manner}").
:- describe(light_flashes, "the engine warning light is flashing").
:- describe(hissing, "there is a hiss from under the bonnet").
:- describe(last_service(Months), "the last service was {Months} months ago").

:- describe(engine_alarm, "the engine's computer reports an urgent fault").
engine_alarm :- engine_runs, warning(engine), light_flashes.

:- describe(misfiring, "the engine is misfiring mildly").
misfiring :- trouble(running), runs(roughly), \+ engine_alarm.

:- describe(down_on_power, "the engine is down on power").
down_on_power :- trouble(running), runs(sluggishly), \+ engine_alarm.

:- describe(service_overdue, "a service is long overdue").
service_overdue :- last_service(Months), Months >= 24.

fault(a_severe_misfire) :- engine_alarm.
advice(a_severe_misfire, "Stop when it is safe and call for help: unburnt fuel overheats the catalytic converter.").

fault(an_air_leak) :- misfiring, hissing.
advice(an_air_leak, "With the engine off, look for a split or loose hose between the air filter and the engine.").

fault(worn_spark_plugs) :- misfiring, \+ hissing, service_overdue.
advice(worn_spark_plugs, "Have it serviced, with new spark plugs, and drive gently until then.").

fault(a_bad_coil_or_injector) :- misfiring, \+ hissing, \+ service_overdue.
advice(a_bad_coil_or_injector, "Have the fault codes read soon: they show which cylinder is misfiring.").

fault(limp_mode) :- down_on_power, warning(engine).
advice(limp_mode, "Keep off fast roads and go straight to a garage to have the fault codes read.").

fault(a_clogged_filter) :- down_on_power, \+ warning(engine), service_overdue.
advice(a_clogged_filter, "Have it serviced, with new air and fuel filters.").

% Brakes

:- askable(pedal(Feel), "How does the brake pedal feel?", one_of(Feel, [normal, soft, hard, pulsing])).
:- askable(brake_fluid_low, "Is the brake fluid below its minimum mark?").
:- askable(pedal_dips, "Pump the pedal with the engine off, hold it down and start up. Does it sink a little?").
:- askable(pulses_gently, "Does it pulse even in gentle braking on a dry road?").
:- askable(braking(Sign), "What else happens when you brake?",
           one_of(Sign, [grinding, squealing, pulling_to_one_side, nothing_unusual])).
:- askable(parking_brake_off, "Is the parking brake fully off?").
:- describe(pedal(Feel), "the brake pedal feels {Feel}").
:- describe(brake_fluid_low, "the brake fluid is below the minimum mark").
:- describe(pedal_dips, "the pedal dips as the engine starts").
:- describe(pulses_gently, "the pedal pulses even in gentle braking").
:- describe(braking(Sign), "braking causes {Sign}").
:- describe(parking_brake_off, "the parking brake is fully off").

:- describe(brake_alarm, "the brake system reports a fault").
brake_alarm :- engine_runs, warning(brake), parking_brake_off.

:- describe(brakes_suspect, "the brakes are in doubt").
brakes_suspect :- trouble(braking).
brakes_suspect :- \+ trouble(braking), brake_alarm.

:- describe(losing_pressure, "the brakes are losing hydraulic pressure").
losing_pressure :- brakes_suspect, pedal(soft).

:- describe(wheel_brake_suspect, "the fault lies at one of the wheels").
wheel_brake_suspect :- trouble(braking), pedal(normal).

fault(a_brake_fluid_leak) :- losing_pressure, brake_fluid_low.
advice(a_brake_fluid_leak, "Do not drive: the brakes may fail altogether. Have the car recovered.").

fault(air_in_the_brakes) :- losing_pressure, \+ brake_fluid_low.
advice(air_in_the_brakes, "Do not drive until the brakes have been bled and the master cylinder checked.").

fault(low_brake_fluid) :- brake_alarm, \+ losing_pressure, brake_fluid_low.
advice(low_brake_fluid, "Do not just top it up. Have the pads and pipes inspected before you drive on.").

fault(a_failed_brake_servo) :- brakes_suspect, pedal(hard), \+ pedal_dips.
advice(a_failed_brake_servo, "Do not drive: stopping takes far more force. Have the servo and its hose checked.").

fault(uneven_brake_discs) :- brakes_suspect, pedal(pulsing), pulses_gently.
advice(uneven_brake_discs, "Have the discs measured soon. They are replaced in pairs, with new pads.").

fault(worn_out_brake_pads) :- wheel_brake_suspect, braking(grinding).
advice(worn_out_brake_pads, "Do not drive until the pads are replaced. The discs may need replacing too.").

fault(thin_brake_pads) :- wheel_brake_suspect, braking(squealing).
advice(thin_brake_pads, "Have the pads inspected within the week.").

fault(a_sticking_caliper) :- wheel_brake_suspect, braking(pulling_to_one_side).
advice(a_sticking_caliper, "Have the brakes inspected before you drive on. Take care: one wheel may be very hot.").

fault(a_brake_system_fault) :- brake_alarm, \+ losing_pressure, \+ brake_fluid_low.
advice(a_brake_system_fault, "Do not drive until a garage has found why the light is on.").

% Steering

:- askable(steering(Manner), "What does the steering do?", one_of(Manner, [pulls_to_one_side, shakes, feels_heavy])).
:- askable(tyre_soft, "Is any tyre below the pressure given in the handbook?").
:- askable(speed_band, "Does it shake only within a narrow range of speeds?").
:- describe(steering(Manner), "the steering {Manner}").
:- describe(tyre_soft, "a tyre is below its proper pressure").
:- describe(speed_band, "the shaking comes only at certain speeds").

:- describe(running_gear_suspect, "the fault lies in the wheels or the steering gear").
running_gear_suspect :- trouble(steering), \+ tyre_soft.

fault(a_soft_tyre) :- trouble(steering), steering(_), tyre_soft.
advice(a_soft_tyre, "Inflate it and look for a nail or a cut. If it goes down again, change the wheel.").

fault(misaligned_wheels) :- running_gear_suspect, steering(pulls_to_one_side).
advice(misaligned_wheels, "Have the alignment checked soon, before it wears out the tyres.").

fault(an_unbalanced_wheel) :- running_gear_suspect, steering(shakes), speed_band.
advice(an_unbalanced_wheel, "Check that the wheel nuts are tight, then have the wheels balanced.").

fault(a_damaged_wheel_or_joint) :- running_gear_suspect, steering(shakes), \+ speed_band.
advice(a_damaged_wheel_or_joint, "Stop. Check for loose wheel nuts and bulging tyres, and have it inspected.").

fault(failed_power_steering) :- running_gear_suspect, steering(feels_heavy).
advice(failed_power_steering, "Check its fluid or its fuse. Do not drive unless you can steer with ease.").

% Charging, and the engine warning light

:- askable(belt_bad, "With the engine off, is the belt on the side of the engine missing, slack or frayed?").
:- askable(has_reader, "Do you have a fault code reader?").
:- askable(code(Code), "Which code does it show first, such as P0420?", text(Code)).
:- describe(belt_bad, "the drive belt is missing, slack or frayed").
:- describe(has_reader, "you have a fault code reader").
:- describe(code(Code), "the reader shows {Code}").

:- describe(not_charging, "the battery is going uncharged").
not_charging :- engine_runs, warning(battery).

:- describe(code_stored, "the engine's computer has stored a fault code").
code_stored :- trouble(a_warning_light), warning(engine), \+ light_flashes.

:- describe(code_reports(Finding), "the fault code reports {Finding}").
code_reports(Finding) :- has_reader, code(Typed), upcase_atom(Typed, Code), meaning(Code, Finding).

:- describe(meaning(Code, Finding), "{Code} means {Finding}").
meaning('P0171', a_lean_mixture).
meaning('P0174', a_lean_mixture).
meaning('P0420', a_weak_catalyst).
meaning('P0430', a_weak_catalyst).
meaning('P0442', a_vapour_leak).
meaning('P0455', a_vapour_leak).
meaning('P0456', a_vapour_leak).

fault(a_failed_drive_belt) :- not_charging, belt_bad.
advice(a_failed_drive_belt, "Do not drive until it is replaced: it may also work the water pump and the steering.").

fault(a_failed_alternator) :- not_charging, \+ belt_bad.
advice(a_failed_alternator, "The car will stop when the battery runs down. Save power and get help nearby.").

fault(a_lean_mixture) :- code_stored, code_reports(a_lean_mixture).
advice(a_lean_mixture, "Look for a split intake hose, then have the air flow sensor and fuel pressure checked.").

fault(a_weak_catalyst) :- code_stored, code_reports(a_weak_catalyst).
advice(a_weak_catalyst, "Have exhaust leaks and the oxygen sensors ruled out before you buy a new converter.").

fault(a_leaking_fuel_cap) :- code_stored, code_reports(a_vapour_leak).
fault(a_leaking_fuel_cap) :- code_stored, \+ has_reader, just_refuelled.
advice(a_leaking_fuel_cap, "Check the cap's seal and tighten it until it clicks. The light may take days to go out.").

fault(an_engine_management_fault) :- code_stored, \+ code_reports(_), \+ fault(a_leaking_fuel_cap).
advice(an_engine_management_fault, "If it drives normally, go on gently and have it looked at within the week.").

:- interview((diagnosis(Fault, Advice), advice(Fault, Advice)), "What is wrong with the car?").
