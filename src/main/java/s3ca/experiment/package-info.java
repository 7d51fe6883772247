/**
 * Grids of graphs, prices, budgets and algorithms, stored cell by cell, with their tables and plots. It plans through
 * {@code api}, and uses {@code io} for its folder and {@code report} for its page.
 */
@NullMarked
package s3ca.experiment;

import org.jspecify.annotations.NullMarked;
