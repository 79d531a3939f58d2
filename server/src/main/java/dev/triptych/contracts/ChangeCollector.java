package dev.triptych.contracts;

import dev.triptych.catalog.Protocol;
import java.util.HashSet;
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

    void tighterAccess(String what) {
        all.add(new ContractChange(ContractChange.Severity.BREAKING, subject, what, offered, true));
    }

    void added(String what) {
        all.add(new ContractChange(ContractChange.Severity.ADDED, subject, what, Set.of(), false));
    }

    private void add(ContractChange.Severity severity, String what, Protocol... only) {
        Set<Protocol> hit = new HashSet<>(offered);
        if (only.length > 0) {
            hit.retainAll(List.of(only));
        }
        // An operation at an original path alone has no protocol to name, but it has clients.
        if (!hit.isEmpty() || (offered.isEmpty() && only.length == 0)) {
            all.add(new ContractChange(severity, subject, what, hit, false));
        }
    }
}
