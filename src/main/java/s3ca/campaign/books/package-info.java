/** A running campaign's books, on plain values. The ledger is the record, and each night's tables are evidence. */
@NullMarked
package s3ca.campaign.books;

import org.jspecify.annotations.NullMarked;
