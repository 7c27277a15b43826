/**
 * What Roleseal's own programs say to each other, and how: the JSON rules, problem documents, pages
 * and addresses. None of it is offered to Java programs.
 */
@NullMarked
package org.roleseal.api.wire;

import org.jspecify.annotations.NullMarked;
