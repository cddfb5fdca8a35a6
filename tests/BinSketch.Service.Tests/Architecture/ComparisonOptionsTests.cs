using System.CommandLine;
using BinSketch.Cli.Parsing;
using BinSketch.Cluster.Shards;
using BinSketch.Model;
using BinSketch.Scoring;
using BinSketch.Search;
using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;

namespace BinSketch.Service.Tests.Architecture;

/// <summary>Fails if a comparison gains an option that one of the ways into the engine does not carry.</summary>
public sealed class ComparisonOptionsTests
{
    /// <summary>Each request and command has its own threshold and mode.</summary>
    public static TheoryData<string> SharedOptions =>
        [.. typeof(ComparisonOptions).GetProperties().Select(option => option.Name).Except(["Threshold", "Mode"])];

    [Theory]
    [MemberData(nameof(SharedOptions))]
    public void Option_OnTheWire_HasItsOwnField(string name)
    {
        var table = new FieldTable<ComparisonOptions>(default).WithComparison(one => one, (_, value) => value);
        var comparison = (ComparisonOptions)WithOne(default(ComparisonOptions), name);

        var written = table.WriteUrl(comparison).Except(table.WriteUrl(default));

        Assert.Equal(name, Assert.Single(written).Name, ignoreCase: true);
    }

    [Theory]
    [MemberData(nameof(SharedOptions))]
    public void Option_InTheTool_HasAFlag(string name) =>
        Assert.Contains(name, new MeasureFlags("").All.Select(Letters), StringComparer.OrdinalIgnoreCase);

    [Fact]
    public void Metric_SentToAnotherNode_KeepsEveryParameter()
    {
        foreach (var parameter in typeof(Metric).GetProperties().Where(property => property.CanWrite))
        {
            var metric = (Metric)WithOne(default(Metric), parameter.Name);
            var criteria = new Criteria(metric, SearchMode.Exact, Threshold: 0.5, K: 7, RowFilter.None);

            Assert.NotEqual(default, metric);
            Assert.Equal(criteria, ShardQuery.Of(criteria).ToCriteria(criteria.Filter));
        }
    }

    private static string Letters(Option flag) => string.Concat(flag.Name.Where(char.IsLetter));

    /// <summary>Sets one property of a boxed value to 1, which is no default.</summary>
    private static object WithOne(object value, string name)
    {
        var property = value.GetType().GetProperty(name)!;
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        property.SetValue(value, type.IsEnum ? Enum.ToObject(type, 1) : Convert.ChangeType(1, type, provider: null));
        return value;
    }
}
