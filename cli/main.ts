#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { runProgram } from './program';
import { serveStudyTasks } from './study-pool';

// The bundle is one file, so a study's workers start from it too.
if (isMainThread) void runProgram(new URL(import.meta.url));
else void serveStudyTasks();
