package dev.triptych.api;

import java.util.List;

/**
 * One page of a list. An operation that returns it should take {@code page} and {@code limit}; Triptych then holds
 * {@code limit} to the configured maximum and adds REST's pagination links.
 *
 * @param data the items on this page
 * @param totalCount how many items all pages hold
 * @param limit the most items that a page holds
 * @param page this page's number, from 1
 */
public record Page<T>(List<T> data, long totalCount, int limit, int page) {}
