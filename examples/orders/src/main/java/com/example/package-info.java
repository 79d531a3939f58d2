/** An example of a Java service. In a null-marked package, whatever is not {@code @Nullable} is required. */
@NullMarked
package com.example;

import org.jspecify.annotations.NullMarked;
