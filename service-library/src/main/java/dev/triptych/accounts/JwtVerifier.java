package dev.triptych.accounts;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Authentication;
import dev.triptych.catalog.SetupException;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the JWTs of one issuer: signature, issuer, audience and expiry. Only public-key signatures count. */
public final class JwtVerifier {
    private static final Logger LOG = LoggerFactory.getLogger(JwtVerifier.class);
    private static final int CLOCK_SKEW_SECONDS = 5;
    private static final int FETCH_MILLIS = 3000;
    private static final int KEY_SET_BYTES = 256 * 1024;

    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    private final String rolesClaim;

    /** Reads a key file at once, and throws {@link SetupException} if it cannot. Keys at a URL are fetched on need. */
    public JwtVerifier(AccountSettings.Jwt settings) {
        rolesClaim = settings.rolesClaim();
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(JWSAlgorithm.Family.EC);
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, keys(settings.keys())));
        processor.setJWSTypeVerifier(
                new DefaultJOSEObjectTypeVerifier<>(JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
        DefaultJWTClaimsVerifier<SecurityContext> claims = new DefaultJWTClaimsVerifier<>(
                settings.audience(),
                new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
                Set.of("sub", "exp"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
    }

    private static JWKSource<SecurityContext> keys(URI location) {
        try {
            if ("file".equals(location.getScheme())) {
                return new ImmutableJWKSet<>(JWKSet.load(new File(location)));
            }
            return JWKSourceBuilder.<SecurityContext>create(
                            location.toURL(), new DefaultResourceRetriever(FETCH_MILLIS, FETCH_MILLIS, KEY_SET_BYTES))
                    .refreshAheadCache(false)
                    .outageTolerant(true)
                    .build();
        } catch (IOException | ParseException unreadable) {
            throw new SetupException("auth.jwt.keys: " + location + " is not a readable JWK set");
        }
    }

    /** Returns null for a token that fails any check. */
    @Nullable
    Authentication verify(String token) {
        try {
            JWTClaimsSet claims = processor.process(token, null);
            String subject = claims.getSubject();
            boolean complete = subject != null && !subject.isEmpty() && claims.getExpirationTime() != null;
            return complete
                    ? new Authentication(
                            new Caller(requireNonNull(subject), null, roles(claims)), claims.toJSONObject())
                    : null;
        } catch (RateLimitReachedException unknownKeyAgain) {
            return null;
        } catch (KeySourceException unreachable) {
            LOG.warn("The JWT issuer's keys could not be fetched: {}", unreachable.getMessage());
            throw new ServiceException(
                    ErrorCode.UNAVAILABLE, "The keys of the token's issuer cannot be fetched; try again shortly");
        } catch (ParseException | BadJOSEException | JOSEException refused) {
            return null;
        }
    }

    /** A list, or words apart by spaces as in {@code scope}. A claim's own name may hold dots, as a URL does. */
    private Set<String> roles(JWTClaimsSet claims) {
        Object value = claims.getClaim(rolesClaim);
        if (value == null) {
            value = claims.getClaims();
            for (String step : rolesClaim.split("\\.", -1)) {
                value = value instanceof Map<?, ?> object ? object.get(step) : null;
            }
        }
        Collection<?> roles = value instanceof String words
                ? List.of(words.split(" +"))
                : value instanceof Collection<?> list ? list : List.of();
        return roles.stream()
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .collect(Collectors.toSet());
    }
}
