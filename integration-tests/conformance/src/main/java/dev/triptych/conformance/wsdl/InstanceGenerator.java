package dev.triptych.conformance.wsdl;

import dev.triptych.conformance.harness.XmlFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.XMLConstants;
import org.apache.xerces.xs.XSAttributeUse;
import org.apache.xerces.xs.XSComplexTypeDefinition;
import org.apache.xerces.xs.XSConstants;
import org.apache.xerces.xs.XSElementDeclaration;
import org.apache.xerces.xs.XSModel;
import org.apache.xerces.xs.XSModelGroup;
import org.apache.xerces.xs.XSObject;
import org.apache.xerces.xs.XSParticle;
import org.apache.xerces.xs.XSSimpleTypeDefinition;
import org.apache.xerces.xs.XSTypeDefinition;
import org.apache.xerces.xs.XSWildcard;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Makes up XML from Xerces' model of a schema. */
final class InstanceGenerator {
    private static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;
    private static final String FOREIGN = "urn:sample";
    private static final int DEEPEST_OPTIONAL = 8;
    private static final int DEEPEST = 30;

    private final XSModel model;
    private final Random random;
    private final LexicalSampler values;
    private final Map<XSTypeDefinition, List<XSTypeDefinition>> concreteTypes = new HashMap<>();
    private final Map<String, String> prefixes = new HashMap<>();
    private int budget;

    InstanceGenerator(XSModel model, Random random) {
        this.model = model;
        this.random = random;
        this.values = new LexicalSampler(random);
    }

    /** An instance of an element. After about {@code size} elements it adds only what is required. */
    Element generate(XSElementDeclaration declaration, int size) {
        budget = size;
        Document document = XmlFiles.newDocument();
        Element root = (Element) document.appendChild(document.createElementNS(null, "root"));
        root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns:" + LexicalSampler.PREFIX, FOREIGN);
        content(root, declaration.getTypeDefinition(), 0);
        return root;
    }

    private void particle(Element parent, XSParticle particle, int depth) {
        int most = particle.getMaxOccursUnbounded() ? Integer.MAX_VALUE : particle.getMaxOccurs();
        int wanted = isGenerous(depth) ? List.of(0, 1, 1, 2, 3).get(random.nextInt(5)) : 0;
        for (int i = 0; depth < DEEPEST && i < Math.max(particle.getMinOccurs(), Math.min(most, wanted)); i++) {
            if (particle.getTerm() instanceof XSElementDeclaration element) {
                element(parent, element, depth + 1);
            } else if (particle.getTerm() instanceof XSWildcard wildcard) {
                append(parent, namespaceFor(wildcard), "extra").setTextContent(values.word());
            } else if (particle.getTerm() instanceof XSModelGroup group) {
                List<XSParticle> members = all(group.getParticles(), XSParticle.class);
                boolean isChoice = group.getCompositor() == XSModelGroup.COMPOSITOR_CHOICE && !members.isEmpty();
                (isChoice ? List.of(any(members)) : members).forEach(member -> particle(parent, member, depth));
            }
        }
    }

    private void element(Element parent, XSElementDeclaration head, int depth) {
        List<XSElementDeclaration> candidates = new ArrayList<>(List.of(head));
        if (head.getScope() == XSConstants.SCOPE_GLOBAL && depth > 1 && model.getSubstitutionGroup(head) != null) {
            candidates.addAll(all(model.getSubstitutionGroup(head), XSElementDeclaration.class));
        }
        candidates.removeIf(XSElementDeclaration::getAbstract);
        XSElementDeclaration declaration = candidates.isEmpty() ? head : any(candidates);
        Element element = append(parent, declaration.getNamespace(), declaration.getName());
        budget--;
        XSTypeDefinition declared = declaration.getTypeDefinition();
        XSTypeDefinition type = any(concreteTypes.computeIfAbsent(declared, this::concreteTypesOf));
        if (!type.equals(declared)) {
            element.setAttributeNS(XSI, "xsi:type", qualified(type.getNamespace(), type.getName()));
            if (type.getNamespace() != null) {
                element.setAttributeNS(
                        XMLConstants.XMLNS_ATTRIBUTE_NS_URI,
                        "xmlns:" + prefixes.get(type.getNamespace()),
                        type.getNamespace());
            }
        }
        if (declaration.getConstraintType() == XSConstants.VC_FIXED) {
            content(element, type, depth);
            element.setTextContent(declaration.getValueConstraintValue().getNormalizedValue());
        } else if (declaration.getNillable() && depth > 1 && attributesOf(type).isEmpty() && random.nextInt(8) == 0) {
            element.setAttributeNS(XSI, "xsi:nil", "true");
        } else {
            content(element, type, depth);
        }
    }

    private void content(Element element, XSTypeDefinition type, int depth) {
        for (XSAttributeUse use : attributesOf(type)) {
            if (use.getRequired() || (isGenerous(depth) && random.nextBoolean())) {
                XSObject attribute = use.getAttrDeclaration();
                element.setAttributeNS(
                        attribute.getNamespace(),
                        qualified(attribute.getNamespace(), attribute.getName()),
                        valueOf(use));
            }
        }
        if (!(type instanceof XSComplexTypeDefinition complex)) {
            element.setTextContent(values.sample((XSSimpleTypeDefinition) type));
        } else if (complex.getSimpleType() != null) {
            element.setTextContent(values.sample(complex.getSimpleType()));
        } else if (complex.getParticle() != null) {
            if (complex.getContentType() == XSComplexTypeDefinition.CONTENTTYPE_MIXED) {
                element.setTextContent(values.word() + " ");
            }
            particle(element, complex.getParticle(), depth);
        }
    }

    private String valueOf(XSAttributeUse use) {
        if (use.getConstraintType() == XSConstants.VC_FIXED) {
            return use.getValueConstraintValue().getNormalizedValue();
        }
        if (use.getAttrDeclaration().getConstraintType() == XSConstants.VC_FIXED) {
            return use.getAttrDeclaration().getValueConstraintValue().getNormalizedValue();
        }
        return values.sample(use.getAttrDeclaration().getTypeDefinition());
    }

    /** The type itself and its extensions, less the abstract ones. */
    private List<XSTypeDefinition> concreteTypesOf(XSTypeDefinition declared) {
        if (!(declared instanceof XSComplexTypeDefinition base) || SchemaFolder.XSD.equals(declared.getNamespace())) {
            return List.of(declared);
        }
        List<XSTypeDefinition> types = new ArrayList<>(base.getAbstract() ? List.of() : List.of(declared));
        for (XSComplexTypeDefinition type :
                all(model.getComponents(XSConstants.TYPE_DEFINITION).values(), XSComplexTypeDefinition.class)) {
            XSTypeDefinition above = type;
            while (!above.equals(declared)
                    && above instanceof XSComplexTypeDefinition step
                    && step.getDerivationMethod() == XSConstants.DERIVATION_EXTENSION) {
                above = above.getBaseType();
            }
            if (above.equals(declared) && !type.equals(declared) && !type.getAbstract()) {
                types.add(type);
            }
        }
        types.sort(Comparator.comparing(type -> type.getNamespace() + " " + type.getName()));
        return types.isEmpty() ? List.of(declared) : types;
    }

    private static List<XSAttributeUse> attributesOf(XSTypeDefinition type) {
        return type instanceof XSComplexTypeDefinition complex
                ? all(complex.getAttributeUses(), XSAttributeUse.class)
                : List.of();
    }

    private static @Nullable String namespaceFor(XSWildcard wildcard) {
        return wildcard.getConstraintType() == XSWildcard.NSCONSTRAINT_LIST
                ? wildcard.getNsConstraintList().item(0)
                : FOREIGN;
    }

    private Element append(Element parent, @Nullable String namespace, String name) {
        return (Element)
                parent.appendChild(parent.getOwnerDocument().createElementNS(namespace, qualified(namespace, name)));
    }

    private String qualified(@Nullable String namespace, String name) {
        if (namespace == null) {
            return name;
        }
        return prefixes.computeIfAbsent(
                        namespace, any -> namespace.equals(XMLConstants.XML_NS_URI) ? "xml" : "g" + prefixes.size())
                + ":" + name;
    }

    private boolean isGenerous(int depth) {
        return budget > 0 && depth < DEEPEST_OPTIONAL;
    }

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static <T> List<T> all(Collection<?> items, Class<T> type) {
        return Arrays.stream(items.toArray())
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
