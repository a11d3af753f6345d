#!/usr/bin/env node
/** The program that `prisma generate` starts for `provider = "dartgen-prisma"`. */
'use strict';
process.argv.splice(2, Infinity, '--prisma-generator');
require('./dartgen.js');
