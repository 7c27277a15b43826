/**
 * The steps of sealing, uploading and opening that more than one party takes. The client, the beans
 * and the benchmarks all call these, and bring their own storage, transport and rules of access.
 */
@NullMarked
package org.roleseal.api.protocol;

import org.jspecify.annotations.NullMarked;
