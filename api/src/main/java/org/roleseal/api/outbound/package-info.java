/**
 * What every call to another server goes through: the company's proxy, and a circuit breaker. None
 * of it is offered to Java programs.
 */
@NullMarked
package org.roleseal.api.outbound;

import org.jspecify.annotations.NullMarked;
