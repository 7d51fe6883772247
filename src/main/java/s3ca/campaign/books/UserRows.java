package s3ca.campaign.books;

import java.util.Map;

/**
 * What tonight's users table says of the users whom the books need.
 *
 * @param rows by key; a user who is missing from the tables has none
 * @param standIn for theirs; its benefit may be NaN
 */
public record UserRows(Map<Integer, UserRows.Row> rows, UserRows.Row standIn) {
    /** One user as they are listed, with their benefit even if they are marked as a customer. */
    public record Row(double benefit, double seedCost, double couponCost, boolean customer, Participant participant) {}

    /** How a user takes part under the terms. */
    public record Participant(double acceptance, double organic, int commonCoupons) {
        public static final Participant PAPER = new Participant(1, 0, 0);
    }

    boolean has(int user) {
        return rows.containsKey(user);
    }

    Participant participant(int user) {
        return rows.getOrDefault(user, standIn).participant();
    }

    boolean isMarkedCustomer(int user) {
        Row row = rows.get(user);
        return row != null && row.customer();
    }

    /** What a user brings and costs in a role, at tonight's prices. */
    Account.Money amounts(int user, Account.Role role) {
        Row row = rows.getOrDefault(user, standIn);
        return new Account.Money(
                role.isCustomer() ? 0 : row.benefit(),
                role.isLaunched() ? row.seedCost() : role == Account.Role.REFERRED ? row.couponCost() : 0,
                has(user) ? Account.CostFrom.USERS : Account.CostFrom.ESTIMATE,
                1,
                has(user) || role.isCustomer(),
                Double.NaN);
    }
}
