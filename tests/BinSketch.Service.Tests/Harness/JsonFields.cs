namespace BinSketch.Service.Tests.Harness;

/// <summary>Reads answers by their names on the wire, so that a renamed field fails a test.</summary>
internal static class JsonFields
{
    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString()!;

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static bool Flag(this JsonElement json, string name) => json.GetProperty(name).GetBoolean();

    public static bool Has(this JsonElement json, string name) => json.TryGetProperty(name, out _);

    public static JsonElement[] Items(this JsonElement json, string name) =>
        [.. json.GetProperty(name).EnumerateArray()];

    public static string[] Ids(this JsonElement json, string name = "results") =>
        [.. json.Items(name).Select(item => item.Text("id"))];
}
