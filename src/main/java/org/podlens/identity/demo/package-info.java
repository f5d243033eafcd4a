/**
 * The demo's OpenID provider and its four accounts. It is off unless asked for, and runs on loopback only.
 */
@NullMarked
package org.podlens.identity.demo;

import org.jspecify.annotations.NullMarked;
