#!/usr/bin/env node
import { main } from '../dist/production/cli.js';

await main(process.argv);
