/**
 * Turns a Bearer or DPoP credential into the caller: who signed the token, for whom, and whether the sender holds it.
 */
@NullMarked
package org.podlens.identity;

import org.jspecify.annotations.NullMarked;
