using System.Text;
using System.Text.RegularExpressions;
using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.Http;

/// <summary>Takes every route of the OpenAPI document, and spoils its parameters and its example at random.</summary>
public sealed partial class MalformedRequestTests(TestService service) : IClassFixture<TestService>
{
    private static readonly string[] Values =
    [
        "",
        " ",
        "0",
        "-1",
        "1",
        "0.5",
        "1e999",
        "NaN",
        "99999999999999999999",
        "2147483647",
        "true",
        "null",
        "[]",
        "{}",
        "[[[[",
        "\"",
        "\"\"",
        "\"\\ud800\"",
        "\"\\u0000\"",
        "a",
        "a:b",
        ":",
        ",",
        "1,2",
        "..",
        "😀",
        "\r\n",
        "'; DROP TABLE documents; --",
        "{\"a\":{\"b\":[null]}}",
        "[null]",
        "[1,\"a\"]",
        new('x', 600),
        "utf-7",
        "csv",
        "dump",
        "mtx",
    ];

    [Fact]
    public async Task EveryRoute_WithSeededMalformedRequests_NeverFails()
    {
        var random = new Random(1);
        var refused = 0;
        string Any() => Values[random.Next(Values.Length)];
        var paths = (await service.GetAsync("/swagger/v1/swagger.json")).GetProperty("paths").EnumerateObject();
        foreach (
            var (path, operation) in paths.SelectMany(
                path => path.Value.EnumerateObject(),
                (path, operation) => (path.Name, operation)
            )
        )
        {
            await service.PostAsync("/documents/batch", """[{"id": "a", "text": "a b"}, {"id": "b", "text": "a"}]""");
            var parameters = operation.Value.Has("parameters")
                ? operation.Value.Items("parameters").Where(parameter => parameter.Text("in") == "query").ToArray()
                : [];
            var example = operation.Value.TryGetProperty("requestBody", out var body)
                ? body.GetProperty("content")
                    .EnumerateObject()
                    .First(type => type.Value.Has("example"))
                    .Value.GetProperty("example")
                    .ToString()
                : "";
            for (var round = 0; round < (parameters.Length > 0 || example != "" ? 150 : 20); round++)
            {
                var query = parameters.Select(parameter =>
                    random.Next(parameters.Length + 3) == 0 ? $"{parameter.Text("name")}={Uri.EscapeDataString(Any())}"
                    : parameter.Has("example")
                        ? $"{parameter.Text("name")}="
                            + Uri.EscapeDataString(parameter.GetProperty("example").ToString())
                    : random.Next(40) == 0 ? "%ff=%zz"
                    : ""
                );
                var target =
                    Regex.Replace(path, "{.*}", Uri.EscapeDataString(Any()))
                    + "?"
                    + string.Join('&', query.Where(part => part != ""));
                var spoilt = Encoding.UTF8.GetBytes(
                    Token().Replace(example, token => random.Next(8) == 0 ? Any() : token.Value)
                );
                spoilt = random.Next(6) switch
                {
                    0 => spoilt[..random.Next(spoilt.Length + 1)],
                    1 => [.. spoilt.Select(value => random.Next(30) == 0 ? (byte)random.Next(256) : value)],
                    _ => spoilt,
                };

                var reply = await service.SendAsync(
                    operation.Name.ToUpperInvariant(),
                    target,
                    example == "" ? null : spoilt
                );

                Assert.True(
                    reply.Status < 400 || (reply.Status < 500 && reply.MediaType == "application/problem+json"),
                    $"{operation.Name} {target} with {Encoding.UTF8.GetString(spoilt)} gave {reply.Status}: "
                        + $"{reply.Body}"
                );
                refused += reply.Status >= 400 ? 1 : 0;
            }
        }

        Assert.InRange(refused, 1000, int.MaxValue);
        Assert.DoesNotContain(service.Log, entry => entry.Level >= Serilog.Events.LogEventLevel.Error);
    }

    /// <summary>A JSON value that is no container.</summary>
    [GeneratedRegex("""("[^"]*"|[\d.]+)(?=\s*[,\]}])""")]
    private static partial Regex Token();
}
