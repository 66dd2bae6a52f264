package dev.roadtest.reports.listing;

import dev.roadtest.spi.CaseInfo;
import java.util.List;

/**
 * What a page lists of a case.
 *
 * @param status such as its verdict; the table starts sorted by this, and its name in lower case is the badge's style
 * @param severity orders the cases of one status, the largest first
 * @param group the name of its cause; empty if it has none
 * @param figures one for each of the table's columns, NaN where there is none
 */
public record CaseRow(
        CaseInfo info, Enum<?> status, double severity, String group, List<Double> figures, String message) {}
