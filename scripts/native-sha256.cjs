// Stands in, in the bundle, for the NATS client's SHA-256 in JavaScript. The client hashes every
// object that it stores or reads, on the thread that also answers radios.
const { createHash } = require('node:crypto');

exports.sha256 = { create: () => createHash('sha256') };
