/**
 * Ed25519Signature2020 proofs, on the server's own credentials.
 * No context is fetched: a table gives the meaning of each term that they use.
 */
@NullMarked
package org.podlens.grants.proof;

import org.jspecify.annotations.NullMarked;
