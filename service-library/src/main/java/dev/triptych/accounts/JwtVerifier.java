package dev.triptych.accounts;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.triptych.api.Caller;
import dev.triptych.call.Authentication;
import dev.triptych.catalog.SetupException;
import java.text.ParseException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks the JWTs of one issuer: signature, issuer, audience and expiry. Only public-key signatures count. */
public final class JwtVerifier {
    private static final int CLOCK_SKEW_SECONDS = 5;

    /** RFC 7515 lets a type be written with or without "application/". */
    private static final Set<String> TYPES = Set.of("jwt", "at+jwt", "application/jwt", "application/at+jwt");

    private final IssuerKeys keys;
    private final DefaultJWTClaimsVerifier<SecurityContext> claimsVerifier;
    private final Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
    private final String rolesClaim;

    /** Throws {@link SetupException} if the keys are in a file that cannot be read. */
    public JwtVerifier(AccountSettings.Jwt settings) {
        keys = new IssuerKeys(settings);
        rolesClaim = settings.rolesClaim();
        algorithms.addAll(JWSAlgorithm.Family.EC);
        claimsVerifier = new DefaultJWTClaimsVerifier<>(
                settings.audience(),
                new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
                Set.of("sub", "exp"));
        claimsVerifier.setMaxClockSkew(CLOCK_SKEW_SECONDS);
    }

    /**
     * Returns null for a token that fails any check. Only one that is right in all but its signature can cause a fetch.
     *
     * @param beforeFetch may refuse to have the issuer asked for new keys
     */
    @Nullable
    Authentication verify(String token, Runnable beforeFetch) {
        long arrived = System.nanoTime();
        try {
            SignedJWT jwt = SignedJWT.parse(token);
            JWTClaimsSet claims = jwt.getJWTClaimsSet();
            claimsVerifier.verify(claims, null);
            String subject = claims.getSubject();
            if (subject == null
                    || subject.isEmpty()
                    || claims.getExpirationTime() == null
                    || !isAccepted(jwt.getHeader())) {
                return null;
            }
            if (!isSignedBy(keys.known(), jwt)) {
                beforeFetch.run();
                if (!isSignedBy(keys.asOf(arrived), jwt)) {
                    return null;
                }
            }
            return new Authentication(new Caller(subject, null, roles(claims)), claims.toJSONObject());
        } catch (ParseException | BadJOSEException refused) {
            return null;
        }
    }

    private boolean isAccepted(JWSHeader header) {
        JOSEObjectType type = header.getType();
        return algorithms.contains(header.getAlgorithm())
                && (type == null || TYPES.contains(type.getType().toLowerCase(Locale.ROOT)));
    }

    private boolean isSignedBy(JWKSet candidates, SignedJWT jwt) {
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, new ImmutableJWKSet<>(candidates)));
        processor.setJWSTypeVerifier((checkedAlready, context) -> {});
        processor.setJWTClaimsSetVerifier(claimsVerifier);
        try {
            processor.process(jwt, null);
            return true;
        } catch (BadJOSEException | JOSEException notByThese) {
            return false;
        }
    }

    /** A list, or words separated by spaces as in {@code scope}. A claim's own name may hold dots, as a URL does. */
    private Set<String> roles(JWTClaimsSet claims) {
        Object value = claims.getClaim(rolesClaim);
        if (value == null) {
            value = claims.getClaims();
            for (String step : rolesClaim.split("\\.", -1)) {
                value = value instanceof Map<?, ?> object ? object.get(step) : null;
            }
        }
        if (value instanceof String words) {
            value = List.of(words.split(" +"));
        }
        Collection<?> roles = value instanceof Collection<?> list ? list : List.of();
        return roles.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .collect(Collectors.toSet());
    }
}
