import {busyTime, LONGEST_DELAY} from '../../platform/clock.js';
import {heapSize} from '../../platform/heap.js';
import {interrupt} from '../../reasoners/backward/cleanup.js';
import {TIME_LIMIT_EXCEEDED} from '../../reasoners/backward/exceptions.js';
import {solve} from '../../reasoners/backward/interpreter.js';
import {continuation, FAILURE, type Machine} from '../../reasoners/backward/machine.js';
import type {Control} from '../../reasoners/backward/native.js';
import type {World} from '../../reasoners/backward/world.js';
import {toDouble} from '../../terms/arithmetic/numbers.js';
import {dateOfDay, today} from '../../terms/calendar.js';
import {domainError, PrologError} from '../../terms/errors.js';
import {expectAtom, mismatch} from '../../terms/expect.js';
import {list} from '../../terms/lists.js';
import {Float, isNumeric, type Term} from '../../terms/term.js';
import {asynchronous, control, deterministic, type Family} from '../declare.js';

export function expectSeconds(term: Term): number {
	if (isNumeric(term)) return toDouble(term);
	throw mismatch('float', term);
}

function delayOf(seconds: Term): number {
	return Math.min(Math.max(expectSeconds(seconds) * 1000, 0), LONGEST_DELAY);
}

const lastReadings = new WeakMap<World, Map<string, number>>();

/** `[Total, SinceLastAsked]`. */
function lap({world}: Machine, key: string, reading: number, start = 0): Term {
	const readings = lastReadings.get(world) ?? new Map<string, number>();
	const total = Math.floor(reading);
	const since = total - (readings.get(key) ?? Math.floor(start));
	lastReadings.set(world, readings.set(key, total));
	return list([total, since]);
}

function statistic(machine: Machine, key: Term): Term {
	const {name} = expectAtom(key);
	machine.world.hasReadClock = true;
	switch (name) {
		case 'runtime':
			return lap(machine, name, busyTime());
		case 'system_time':
			return lap(machine, name, 0);
		case 'walltime':
			return lap(machine, name, performance.now());
		case 'real_time':
			return lap(machine, name, (performance.timeOrigin + performance.now()) / 1000, performance.timeOrigin / 1000);
		case 'cputime':
		case 'process_cputime':
			return new Float(busyTime() / 1000);
		case 'epoch':
		case 'process_epoch':
			return new Float(performance.timeOrigin / 1000);
		case 'inferences':
			return machine.inferences;
		case 'heapused':
		case 'globalused':
		case 'stack':
			return heapSize().used;
		case 'memory':
		case 'core':
		case 'program':
		case 'global_stack':
		case 'local_stack': {
			const used = heapSize().used;
			return list([used, Math.max(Math.floor(machine.memoryLimit.limit) - used, 0)]);
		}

		default:
			throw domainError('key', key, 'Try runtime, cputime, walltime, inferences or memory');
	}
}

/** How to end a machine's sleep early. */
const sleepers = new WeakMap<Machine, () => void>();

function sleep(machine: Machine, seconds: Term): boolean | Promise<boolean> {
	const delay = delayOf(seconds);
	// A search for an explanation has no reason to wait.
	if (!machine.isLive) return true;
	machine.world.streams.flushAll();
	return new Promise(resolve => {
		const {signal} = machine;
		const timer = setTimeout(wake, delay);
		signal?.addEventListener('abort', wake);
		sleepers.set(machine, wake);

		function wake(): void {
			clearTimeout(timer);
			signal?.removeEventListener('abort', wake);
			resolve(true);
		}
	});
}

function exceedTimeLimit(): never {
	throw new PrologError(TIME_LIMIT_EXCEEDED);
}

const callWithTimeLimit: Control = (machine, [seconds, goal], next, parent) => {
	const delay = delayOf(seconds);
	if (delay === 0) exceedTimeLimit();
	const choice = machine.pushChoice(FAILURE);
	const timer = setTimeout(() => {
		if (interrupt(machine, choice, exceedTimeLimit)) sleepers.get(machine)?.();
	}, delay).unref();
	machine.onDrop((_, after) => (clearTimeout(timer), after));
	const exit = continuation(() => {
		machine.cut(choice.previous);
		return next;
	});
	return solve(machine, goal, exit, parent);
};

export const time: Family = {
	title: 'Time and statistics',
	isSafe: true,
	builtins: [
		deterministic('today(-Date)', 'Date is date(Year, Month, Day) in local time.', (machine, date) => {
			machine.world.hasReadClock = true;
			return machine.unify(date, dateOfDay(today()));
		}),
		deterministic(
			'get_time(-Stamp)',
			'Stamp is the number of seconds since 1970 began, as a float.',
			(machine, stamp) => {
				machine.world.hasReadClock = true;
				return machine.unify(stamp, new Float((performance.timeOrigin + performance.now()) / 1000));
			},
		),
		asynchronous('sleep(+Seconds)', 'Waits for a time, which may have a fraction.', sleep),
		control(
			'call_with_time_limit(+Seconds, :Goal)',
			'Like once/1, but throws time_limit_exceeded if Goal takes longer than Seconds.',
			callWithTimeLimit,
		),
		deterministic(
			'statistics(+Key, -Value)',
			'Value is cputime in seconds, the inferences of this query, memory as [Used, Free] in bytes, ' +
				'or [Total, SinceLastAsked] for runtime and walltime in milliseconds and real_time in seconds.',
			(machine, key, value) => machine.unify(value, statistic(machine, key)),
		),
	],
};
