using System.Text.Json;
using BinSketch.Wire.Json;

namespace BinSketch.Service.Reading;

/// <summary>Reads the bodies that start jobs. The library checks the ranges of their values.</summary>
internal static class JobReader
{
    private static readonly FieldSet PairFields = new("measure", "threshold", "mode", "filter");
    private static readonly FieldSet DuplicateFields = new("measure", "threshold", "mode", "filter", "linkage");
    private static readonly FieldSet ClusterFields = new("algorithm", "k", "seed", "sketchBits");

    public static DuplicatesRequest ReadDuplicates(ref Utf8JsonReader json) => Read(ref json, DuplicateFields);

    public static PairsRequest ReadPairs(ref Utf8JsonReader json)
    {
        var request = Read(ref json, PairFields);
        return new()
        {
            Measure = request.Measure,
            Threshold = request.Threshold,
            Mode = request.Mode,
            Filter = request.Filter,
        };
    }

    public static ClustersRequest ReadClusters(ref Utf8JsonReader json)
    {
        json.Expect(JsonTokenType.StartObject, "The body", """a JSON object, such as {"k": 5}""");
        var request = new ClustersRequest { K = 0 };
        var k = default(int?);
        var seen = 0u;
        while (ClusterFields.Next(ref json, ref seen) is { } field)
        {
            request = field switch
            {
                "algorithm" => request with { Algorithm = json.Name<ClusterAlgorithm>("algorithm") },
                "seed" => request with { Seed = json.Unsigned("'seed'") },
                "sketchBits" => request with { SketchBits = json.Integer("'sketchBits'") },
                _ => request with { K = (k = json.Integer("'k'")).Value },
            };
        }

        return k is null
            ? throw BinSketchException.Invalid("""'k' is missing. Give the number of clusters, as in {"k": 5}.""")
            : request;
    }

    private static DuplicatesRequest Read(ref Utf8JsonReader json, FieldSet fields)
    {
        json.Expect(JsonTokenType.StartObject, "The body", """a JSON object, such as {"threshold": 0.8}""");
        var request = new DuplicatesRequest { Threshold = double.NaN };
        var seen = 0u;
        while (fields.Next(ref json, ref seen) is { } field)
        {
            request = field switch
            {
                "measure" => request with { Measure = json.Name<Measure>("measure") },
                "threshold" => request with { Threshold = json.Number("'threshold'") },
                "mode" => request with { Mode = json.Name<SearchMode>("mode") },
                "filter" => request with { Filter = FilterReader.Read(ref json) },
                _ => request with { Linkage = json.Name<Linkage>("linkage") },
            };
        }

        return double.IsNaN(request.Threshold)
            ? throw BinSketchException.Invalid("""'threshold' is missing. Give one, as in {"threshold": 0.8}.""")
            : request;
    }
}
