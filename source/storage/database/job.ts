/** A job that talks to the database yields when a reply is slow, and is stopped by `return`, which cancels that. */
export type {Job} from '../../terms/job.js';
