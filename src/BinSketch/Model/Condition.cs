using System.Globalization;

namespace BinSketch;

internal enum ConditionKind
{
    Gt,
    Gte,
    Lt,
    Lte,
    In,
    Not,
    Exists,
}

/// <summary>
/// A condition on the top-level metadata value under a key, beyond being equal. Of an array, one member must meet it.
/// A number as a bound compares numbers, and strings that spell one. A string compares by code point.
/// </summary>
public sealed class Condition
{
    /// <summary>The most that a bound may have in UTF-8, so that the index need not hold long values whole.</summary>
    internal const int MaxBoundBytes = 255;

    internal Condition(string key, ConditionKind kind, string[] values, bool isNumber = false)
    {
        ArgumentNullException.ThrowIfNull(key);
        Array.ForEach(values, value => ArgumentNullException.ThrowIfNull(value));
        Key = key;
        Kind = kind;
        Values = values;
        IsNumber = isNumber;
    }

    internal string Key { get; }

    internal ConditionKind Kind { get; }

    /// <summary>The bound, the values that are wanted or not, or "true" or "false".</summary>
    internal string[] Values { get; }

    /// <summary>Whether the bound is a number, which <see cref="Values"/> has as JSON writes it.</summary>
    internal bool IsNumber { get; }

    /// <summary>The value is above a bound.</summary>
    public static Condition GreaterThan(string key, double bound) => OfNumber(key, ConditionKind.Gt, bound);

    /// <inheritdoc cref="GreaterThan(string, double)"/>
    public static Condition GreaterThan(string key, string bound) => new(key, ConditionKind.Gt, [bound]);

    /// <summary>The value is a bound, or above it.</summary>
    public static Condition AtLeast(string key, double bound) => OfNumber(key, ConditionKind.Gte, bound);

    /// <inheritdoc cref="AtLeast(string, double)"/>
    public static Condition AtLeast(string key, string bound) => new(key, ConditionKind.Gte, [bound]);

    /// <summary>The value is below a bound.</summary>
    public static Condition LessThan(string key, double bound) => OfNumber(key, ConditionKind.Lt, bound);

    /// <inheritdoc cref="LessThan(string, double)"/>
    public static Condition LessThan(string key, string bound) => new(key, ConditionKind.Lt, [bound]);

    /// <summary>The value is a bound, or below it.</summary>
    public static Condition AtMost(string key, double bound) => OfNumber(key, ConditionKind.Lte, bound);

    /// <inheritdoc cref="AtMost(string, double)"/>
    public static Condition AtMost(string key, string bound) => new(key, ConditionKind.Lte, [bound]);

    /// <summary>The value equals one of these, by its text.</summary>
    public static Condition In(string key, params IEnumerable<string> values) =>
        new(key, ConditionKind.In, [.. values]);

    /// <summary>The key is absent, or neither its value nor a member of it equals any of these.</summary>
    public static Condition Not(string key, params IEnumerable<string> values) =>
        new(key, ConditionKind.Not, [.. values]);

    /// <summary>The key is there, with any value or null; or with false, it is not.</summary>
    public static Condition Exists(string key, bool exists) =>
        new(key, ConditionKind.Exists, [exists ? "true" : "false"]);

    private static Condition OfNumber(string key, ConditionKind kind, double bound) =>
        double.IsFinite(bound)
            ? new(key, kind, [bound.ToString(CultureInfo.InvariantCulture)], isNumber: true)
            : throw new ArgumentOutOfRangeException(nameof(bound), "A bound must be finite.");
}
