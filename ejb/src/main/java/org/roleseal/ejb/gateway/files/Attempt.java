package org.roleseal.ejb.gateway.files;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.Fault;
import org.roleseal.api.wire.files.SmallFiles;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.ejb.Refusal;

/** How far one item of a batch has come. Its refusal ends its own way, and no other item's. */
record Attempt<T>(@Nullable T value, @Nullable Refusal refusal) {
  static <T> Attempt<T> of(Supplier<T> step) {
    try {
      return new Attempt<>(step.get(), null);
    } catch (Refusal e) {
      return new Attempt<>(null, e);
    } catch (DamagedException e) {
      return new Attempt<>(null, Refusal.damaged(requireNonNull(e.getMessage())));
    } catch (InvalidInputException e) {
      return new Attempt<>(null, Refusal.invalid(requireNonNull(e.getMessage())));
    }
  }

  /** Takes the step for each item, in order. */
  static <T, R> List<Attempt<R>> each(List<T> items, Function<T, R> step) {
    return items.stream().map(item -> of(() -> step.apply(item))).toList();
  }

  /** Takes the next step for each item that has not been refused, in order. */
  static <T, R> List<Attempt<R>> then(List<Attempt<T>> all, Function<T, R> step) {
    return each(all, one -> step.apply(one.orThrow()));
  }

  static <T> List<T> passed(List<Attempt<T>> all) {
    return all.stream().flatMap(one -> Stream.ofNullable(one.value())).toList();
  }

  static void checkCount(List<?> items) {
    if (items.isEmpty() || items.size() > SmallFiles.MAX_COUNT) {
      throw new Refusal(
          items.isEmpty() ? Fault.INVALID : Fault.TOO_LARGE,
          "One request takes from 1 to " + SmallFiles.MAX_COUNT + " versions: send that many.");
    }
  }

  T orThrow() {
    if (refusal != null) {
      throw refusal;
    }
    return requireNonNull(value);
  }
}
