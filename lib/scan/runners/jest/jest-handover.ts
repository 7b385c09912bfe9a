import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ScanPlan } from '../../plan';
import type { Turn } from '../rota';

/** What the driver tells the workers about the project that is running. */
export interface Schedule {
  /** The project's own test framework, normally jest-circus. */
  framework: string;
  /** The folder from which each test file takes its turn. */
  rota: string;
}

const PLAN = Symbol.for('fuzz-prop.plan');
const scheduleFile = ({ scratch }: ScanPlan): string => path.join(scratch, 'schedule.json');

export function writeSchedule(plan: ScanPlan, schedule: Schedule): void {
  writeFileSync(scheduleFile(plan), JSON.stringify(schedule));
}

export function readSchedule(plan: ScanPlan): Schedule {
  return JSON.parse(readFileSync(scheduleFile(plan), 'utf8')) as Schedule;
}

/** As text, so that the sandbox gets objects of its own realm. */
export function handOver(sandbox: object, plan: ScanPlan, turn: Turn): void {
  Object.defineProperty(sandbox, PLAN, { value: JSON.stringify([plan, turn]), configurable: true });
}

export function takeOver(): [ScanPlan, Turn] {
  return JSON.parse(Reflect.get(globalThis, PLAN) as string) as [ScanPlan, Turn];
}
