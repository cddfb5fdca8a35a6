using System.Text;
using BinSketch.Features;
using BinSketch.Index;

namespace BinSketch.Search;

/// <summary>
/// Checked conditions on metadata. 'in' and 'not' are decided by a row's filter terms, and ranges and 'exists' by its
/// values.
/// </summary>
internal sealed class ConditionSet
{
    private const int MaxConditions = 64;

    private readonly (ulong[] Terms, bool IsWanted)[] _lists;
    private readonly KeyTest[] _keys;

    private ConditionSet(IReadOnlyList<Condition> conditions, ulong seed)
    {
        Conditions = conditions;
        var isList = conditions.ToLookup(condition => condition.Kind is ConditionKind.In or ConditionKind.Not);
        _lists = [.. isList[true].Select(condition => (TermsOf(condition, seed), condition.Kind == ConditionKind.In))];
        _keys =
        [
            .. isList[false].GroupBy(condition => condition.Key).Select(group => new KeyTest(group.Key, [.. group])),
        ];
    }

    public IReadOnlyList<Condition> Conditions { get; }

    /// <summary>Null if there are none.</summary>
    public static ConditionSet? Of(IReadOnlyList<Condition> conditions, ulong seed) =>
        conditions.Count switch
        {
            0 => null,
            <= MaxConditions => new(conditions, seed),
            _ => throw BinSketchException.Invalid(
                $"The filter has more than {MaxConditions} operators. Give several values in one 'in' or 'not'."
            ),
        };

    /// <summary>For a document that is not looked at through an index.</summary>
    public bool Holds(ReadOnlySpan<ulong> terms, byte[]? metadata) =>
        HoldsForTerms(terms) && Array.TrueForAll(_keys, test => test.Holds(KeyValue.Read(metadata, test.Key)));

    /// <summary>The test for the live rows of a published snapshot. Any thread may then use it.</summary>
    public Func<Row, bool> On(Snapshot snapshot, MetadataReader readMetadata, CancellationToken cancellation)
    {
        if (_keys is [])
        {
            return row => HoldsForTerms(row.Terms);
        }

        var columnsOf = snapshot
            .Shelves.SelectMany(shelf => shelf)
            .ToDictionary(
                segment => segment,
                segment =>
                    Array.ConvertAll(_keys, test => KeyColumn.Of(segment.Rows, test.Key, readMetadata, cancellation))
            );
        return row => HoldsForValues(columnsOf[row.Segment], row.Number) && (_lists is [] || HoldsForTerms(row.Terms));
    }

    private static ulong[] TermsOf(Condition condition, ulong seed) =>
        [
            .. FilterTerms
                .Of([.. condition.Values.Select(value => KeyValuePair.Create(condition.Key, value))], seed)
                .Order(),
        ];

    private bool HoldsForValues(KeyColumn[] columns, int row)
    {
        for (var key = 0; key < columns.Length; key++)
        {
            if (!_keys[key].Holds(columns[key][row]))
            {
                return false;
            }
        }

        return true;
    }

    private bool HoldsForTerms(ReadOnlySpan<ulong> terms)
    {
        foreach (var (listed, isWanted) in _lists)
        {
            if (SortedSet.Intersection(listed, terms) > 0 != isWanted)
            {
                return false;
            }
        }

        return true;
    }

    private sealed class KeyTest(string key, Condition[] conditions)
    {
        private readonly bool _mayBeAbsent = Array.TrueForAll(conditions, AsksForAbsence);
        private readonly bool _mayBePresent = !Array.Exists(conditions, AsksForAbsence);

        private readonly Bound[] _bounds =
        [
            .. conditions.Where(condition => condition.Kind != ConditionKind.Exists).Select(Bound.Of),
        ];

        public string Key => key;

        /// <summary>One scalar must lie within all the bounds.</summary>
        public bool Holds(Scalar[]? value)
        {
            if (value is null || !_mayBePresent)
            {
                return value is null && _mayBeAbsent;
            }

            foreach (var scalar in value)
            {
                if (IsWithinBounds(scalar))
                {
                    return true;
                }
            }

            return _bounds is [];
        }

        private static bool AsksForAbsence(Condition condition) =>
            condition is { Kind: ConditionKind.Exists, Values: ["false"] };

        private bool IsWithinBounds(Scalar scalar)
        {
            foreach (var bound in _bounds)
            {
                if (!bound.Admits(scalar))
                {
                    return false;
                }
            }

            return true;
        }
    }

    private sealed record Bound(ConditionKind Kind, Scalar Value, bool IsNumber)
    {
        public static Bound Of(Condition condition)
        {
            var text = Encoding.UTF8.GetBytes(condition.Values[0]);
            return text.Length <= Condition.MaxBoundBytes
                ? new(condition.Kind, Scalar.Of(text), condition.IsNumber)
                : throw BinSketchException.Invalid(
                    $"A bound of the filter is over {Condition.MaxBoundBytes} bytes. Shorten it."
                );
        }

        public bool Admits(Scalar scalar)
        {
            if (IsNumber && double.IsNaN(scalar.Number))
            {
                return false;
            }

            var order = IsNumber ? scalar.CompareNumbers(Value) : scalar.Text.AsSpan().SequenceCompareTo(Value.Text);
            return Kind switch
            {
                ConditionKind.Gt => order > 0,
                ConditionKind.Gte => order >= 0,
                ConditionKind.Lt => order < 0,
                _ => order <= 0,
            };
        }
    }
}
