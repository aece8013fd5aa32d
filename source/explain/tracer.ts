import {Naming} from '../blackboard/naming.js';
import type {Step} from '../blackboard/step.js';
import {Phraser} from './phraser.js';
import {Call, type Branch} from '../knowledge/code.js';
import {SOLVE} from '../knowledge/constraint-syntax.js';
import type {Values} from '../knowledge/template.js';
import {abort} from '../reasoners/backward/exceptions.js';
import {continuation, type Frame, type Machine} from '../reasoners/backward/machine.js';
import {sketch} from '../terms/copy.js';
import {hasFunctor, type Term} from '../terms/term.js';

export const PORTS = ['call', 'exit', 'redo', 'fail'] as const;
type Port = (typeof PORTS)[number];

const COMMANDS = new Map([
	...['\n', ' ', 'c', ''].map(key => [key, 'creep'] as const),
	['s', 'skip'],
	['l', 'leap'],
	['f', 'fail'],
	['r', 'retry'],
	['n', 'no debug'],
	['a', 'abort'],
]);

const KEYS = 'c, space or Enter: creep   s: skip   l: leap   f: fail   r: retry   n: no debug   a: abort\n';

/** One call, from the moment that it is made until it finally fails. */
type Box = {
	readonly goal: Term;
	readonly depth: number;
	readonly isSpied: boolean;
	readonly fail: () => null;
	readonly retry: () => Frame;
};

/** Starts to show the ports of a run, if tracing is on or there are spy points, and unless it is watched already. */
export function attachTracer(machine: Machine): void {
	const {debugging} = machine.world;
	if (machine.watcher !== null || (!debugging.isTracing && debugging.spyPoints.size === 0)) return;
	const tracer = new Tracer(machine);
	machine.watch((...premise) => tracer.watch(...premise));
}

/** Byrd's four ports. */
class Tracer {
	private readonly naming = new Naming();
	private depth = 0;
	/** Ports deeper than this are passed in silence: all of them when leaping, until a spy point. */
	private quietBelow = Infinity;
	private hasInput = true;
	private wasTracing: boolean;

	constructor(private readonly machine: Machine) {
		this.wasTracing = machine.world.debugging.isTracing;
		if (!this.wasTracing) this.quietBelow = 0;
	}

	watch(
		premise: Call | Branch,
		values: Values,
		_: Step | null,
		next: Frame,
		proceed: (next: Frame) => Frame | null,
	): Frame | null {
		const {machine} = this;
		const {debugging, knowledge} = machine.world;
		if (debugging.isTracing !== this.wasTracing) this.quietBelow = debugging.isTracing ? Infinity : 0;
		this.wasTracing = debugging.isTracing;
		if (!(premise instanceof Call)) return proceed(next);
		const predicate = premise.resolve(knowledge);
		const isSpied = debugging.spyPoints.has(premise.functor);
		// A call that is leapt over gets no box, so that loops still run in constant memory.
		if (predicate?.native?.isCommand || (!isSpied && this.depth >= this.quietBelow)) return proceed(next);

		this.naming.learn(premise.code, values);
		const goal = premise.code.instance(premise.term, values);
		const depth = this.depth + 1;
		// An exception passes no port on its way out.
		machine.onBacktrack(() => (this.depth = depth - 1));
		const enter = (): Frame => {
			const start = machine.pushChoice(continuation(() => this.pass('fail', box, () => null)));
			const box: Box = {
				goal,
				depth,
				isSpied,
				fail: () => (machine.cut(start), null),
				retry() {
					if (machine.choice.age >= start.age) {
						machine.cut(start);
						machine.backtrack();
					}

					return continuation(enter);
				},
			};
			const leave = (): Frame => {
				if (machine.choice === start) machine.cut(start.previous);
				else machine.pushChoice(continuation(() => this.pass('redo', box, () => null)));
				return next;
			};

			return continuation(() =>
				this.pass('call', box, () => proceed(continuation(() => this.pass('exit', box, leave), next))),
			);
		};

		return enter();
	}

	private pass(port: Port, box: Box, goOn: () => Frame | null): Frame | null {
		const {debugging, streams} = this.machine.world;
		this.depth = port === 'call' || port === 'redo' ? box.depth : box.depth - 1;
		const isLeaping = this.quietBelow === 0;
		if (isLeaping ? !(box.isSpied && debugging.spyPoints.size > 0) : box.depth > this.quietBelow) return goOn();
		this.quietBelow = Infinity;

		const goal = new Phraser(this.machine.world).term(
			sketch(hasFunctor(box.goal, SOLVE) ? box.goal.first : box.goal, this.naming.rename),
		);
		const name = port[0].toUpperCase() + port.slice(1);
		streams.userOutput.write(
			`${streams.userOutput.column > 0 ? '\n' : ''} ${box.isSpied ? '*' : ' '} ${name}: (${box.depth}) ${goal}`,
		);
		if (!this.hasInput || !debugging.leashed.has(port)) {
			streams.userOutput.write('\n');
			return goOn();
		}

		streams.userOutput.write(' ? ');
		return this.machine.await(this.machine.world.host.readKey(), key => this.obey(key, port, box, goOn));
	}

	private obey(key: string | null, port: Port, box: Box, goOn: () => Frame | null): Frame | null {
		const {debugging, streams} = this.machine.world;
		if (key === null) this.hasInput = false;
		const command = COMMANDS.get(key ?? '');
		streams.userOutput.write(command === undefined ? `\n${KEYS}` : `${command}\n`);
		if (command === undefined) return this.pass(port, box, goOn);
		if (command === 'abort') abort();
		if (command === 'retry') return box.retry();
		if (command === 'fail' && port !== 'fail') return box.fail();
		if (command === 'skip' && (port === 'call' || port === 'redo')) this.quietBelow = box.depth;
		if (command === 'leap' || command === 'no debug') this.quietBelow = 0;
		if (command === 'no debug') debugging.stop();
		return goOn();
	}
}
