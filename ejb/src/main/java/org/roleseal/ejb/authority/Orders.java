package org.roleseal.ejb.authority;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.roleseal.api.wire.Fault;
import org.roleseal.ejb.Refusal;
import org.roleseal.ejb.database.Transactions;
import org.roleseal.persistence.authority.AuthorityOrderRecords;
import org.roleseal.persistence.order.OrderEntity;

/** Carries out what the operator's commands have left in the database, each order once. */
@ApplicationScoped
public class Orders {
  private static final Logger LOG = Logger.getLogger(Orders.class.getName());

  @Inject private AuthorityOrderRecords records;
  @Inject private Instance<Order> kinds;
  @Inject private ChangeWriter writer;
  @Inject private OutboxSender sender;
  @Inject private Transactions transactions;

  /** The gateway hears of no state between a restore and the orders that mend it. */
  void carryOutPending() {
    for (OrderEntity order :
        records.pending().stream().sorted(Comparator.comparing(this::awaitsGateway)).toList()) {
      try {
        if (awaitsGateway(order)) {
          sender.deliver();
        }
        writer.commit(change -> carryOut(change, order));
      } catch (RuntimeException e) {
        if (e instanceof Refusal refusal && refusal.fault() == Fault.UNREACHABLE) {
          return;
        }
        LOG.log(Level.SEVERE, e, () -> "The operator's order " + order.kind() + " failed.");
        String sentence =
            e instanceof Refusal refusal
                ? refusal.problem().detail()
                : "The server could not do it: see its log.";
        transactions.run(() -> records.fail(order.id(), sentence));
      }
    }
  }

  private OrderEntity carryOut(Change change, OrderEntity order) {
    // Another node may have had the lock first.
    if (records.isPending(order.id())) {
      Order kind =
          kindOf(order)
              .orElseThrow(
                  () -> Refusal.invalid("The server is older than this command: upgrade it."));
      records.finish(order.id(), kind.carryOut(change, order.argument()));
    }
    return order;
  }

  private boolean awaitsGateway(OrderEntity order) {
    return kindOf(order).filter(Order::awaitsGateway).isPresent();
  }

  private Optional<Order> kindOf(OrderEntity order) {
    return kinds.stream().filter(known -> known.kind().equals(order.kind())).findAny();
  }
}
