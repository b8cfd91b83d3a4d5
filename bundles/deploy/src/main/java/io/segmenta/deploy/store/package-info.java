/** What outlasts the process: the ledger, the copies of deployed jars, and the releases' files. */
package io.segmenta.deploy.store;
