import {effort} from '../../terms/effort.js';
import {Backtracker} from './backtracker.js';

/** The part of the machine that counts its work, and hands back to the trampoline when enough has been done. */
export abstract class Metered<Frame, Work> extends Backtracker<Frame, Work> {
	/** Calls left until the trampoline takes over again. It bounds the host's stack as well as the time. */
	fuel = -1;
	/** What the trampoline is to do before the next goal. */
	pendingWork: Work[] | null = null;
	/** All the fuel that has been handed out. */
	private granted = 0;
	/** The value of `effort.spent` at which a built-in hands back to the trampoline. */
	private effortLimit = 0;

	get inferences(): number {
		return this.granted - Math.max(this.fuel, 0);
	}

	refuel(fuel: number, effortAllowed: number): void {
		const {trail, choice, record} = this.registers;
		this.registers = {trail, choice, record};
		this.granted = this.inferences + fuel;
		this.fuel = fuel;
		this.effortLimit = effort.spent + effortAllowed;
	}

	/** Counts another reasoner's work as inferences, and lets the trampoline look at the clock. */
	credit(inferences: number): void {
		this.returnToTrampoline();
		this.granted += inferences;
	}

	/** Sends the run back to the trampoline at the next call. */
	returnToTrampoline(): void {
		this.granted = this.inferences;
		this.fuel = -1;
	}

	/** Passes on the outcome of a built-in, after seeing whether it did enough work to look at the clock. */
	checkEffort<Outcome>(outcome: Outcome): Outcome {
		if (effort.spent > this.effortLimit) this.returnToTrampoline();
		return outcome;
	}

	schedule(work: Work): void {
		(this.pendingWork ??= []).push(work);
		this.returnToTrampoline();
	}
}
