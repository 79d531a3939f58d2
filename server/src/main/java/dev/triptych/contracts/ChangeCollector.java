package dev.triptych.contracts;

import dev.triptych.catalog.Protocol;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Collects the changes to one service or operation.
 *
 * @param offered the protocols over which it could be called before
 */
record ChangeCollector(Set<ContractChange> all, String subject, Set<Protocol> offered) {
    void breaking(String what, Protocol... only) {
        add(ContractChange.Severity.BREAKING, what, only);
    }

    void warning(String what, Protocol... only) {
        add(ContractChange.Severity.WARNING, what, only);
    }

    void added(String what) {
        all.add(new ContractChange(ContractChange.Severity.ADDED, subject, what, Set.of()));
    }

    private void add(ContractChange.Severity severity, String what, Protocol... only) {
        Set<Protocol> hit = EnumSet.copyOf(offered);
        if (only.length > 0) {
            hit.retainAll(List.of(only));
        }
        if (!hit.isEmpty()) {
            all.add(new ContractChange(severity, subject, what, hit));
        }
    }
}
