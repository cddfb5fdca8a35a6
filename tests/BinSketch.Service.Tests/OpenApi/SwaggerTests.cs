using BinSketch.Service.Tests.Harness;

namespace BinSketch.Service.Tests.OpenApi;

public sealed class SwaggerTests(TestService service) : IClassFixture<TestService>
{
    [Fact]
    public async Task Page_InProduction_IsServed()
    {
        var page = await service.SendAsync("GET", "/swagger");

        Assert.Equal((200, "text/html"), (page.Status, page.MediaType));
        Assert.Contains("swagger-ui", page.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Examples_RunTopToBottom_AllSucceedAsDescribed()
    {
        var api = await service.GetAsync("/swagger/v1/swagger.json");

        // A job's id is the one thing that a user has to copy.
        var job = "";
        foreach (var (method, path, operation) in InPageOrder(api))
        {
            var target = path.Replace("/jobs/{id}", job, StringComparison.Ordinal);
            var query = new List<string>();
            foreach (var parameter in Parameters(operation).Where(parameter => parameter.Has("example")))
            {
                var name = parameter.Text("name");
                var value = Uri.EscapeDataString(parameter.GetProperty("example").ToString());
                target = target.Replace($"{{{name}}}", value, StringComparison.Ordinal);
                query.AddRange(parameter.Text("in") == "query" ? [$"{name}={value}"] : []);
            }

            var body = operation.TryGetProperty("requestBody", out var request)
                ? request
                    .GetProperty("content")
                    .EnumerateObject()
                    .Single(type => type.Value.Has("example"))
                    .Value.GetProperty("example")
                    .ToString()
                : null;

            var reply = await service.SendAsync(method, $"{target}?{string.Join('&', query)}", body);

            Assert.True(
                TestService.IsClusterRun && path == "/backup" ? reply.Status == 409 : reply.Status < 300,
                $"{method} {path} gave {reply.Status}: {reply.Body}"
            );
            if (reply.Status == 202)
            {
                await service.FinishAsync(job = reply.Location!);
            }

            var described = operation.GetProperty("responses").GetProperty($"{reply.Status}");
            var content =
                reply.Status == 204 ? default : described.GetProperty("content").GetProperty(reply.MediaType!);
            if (reply.MediaType == "application/json")
            {
                AssertFits(api, content.GetProperty("schema"), reply.Success());
                Assert.DoesNotMatch(@"(?<!""(errors|notes|notices)"":)\[\]", reply.Body);
            }
        }
    }

    [Fact]
    public async Task Document_EveryOperation_HasANameOfItsOwn()
    {
        var names = InPageOrder(await service.GetAsync("/swagger/v1/swagger.json"))
            .Select(entry => entry.Operation.Text("operationId"))
            .ToList();

        Assert.Distinct(names);
        Assert.All(names, name => Assert.Matches("^[a-z][A-Za-z]+$", name));
    }

    [Fact]
    public async Task Document_EveryRoute_IsDescribedWithItsProblems()
    {
        var operations = InPageOrder(await service.GetAsync("/swagger/v1/swagger.json")).ToArray();

        Assert.Superset(
            new HashSet<string>
            {
                "POST /documents",
                "GET /documents",
                "POST /documents/batch",
                "GET /documents/{id}",
                "DELETE /documents/{id}",
                "GET /similar",
                "POST /similar",
                "POST /similar/batch",
                "GET /compare",
                "POST /compare",
                "GET /collections",
                "PUT /collections/{name}",
                "GET /collections/{name}",
                "DELETE /collections/{name}",
                "GET /health/live",
                "GET /health/ready",
            },
            operations.Select(entry => $"{entry.Method} {entry.Path}").ToHashSet()
        );
        Assert.All(operations.Select(entry => entry.Operation), operation =>
        {
            Assert.NotEmpty(operation.Text("summary"));
            Assert.NotEmpty(operation.Text("description"));
            Assert.All(Parameters(operation), parameter => Assert.NotEmpty(parameter.Text("description")));
            Assert.True(
                operation
                    .GetProperty("responses")
                    .GetProperty("400")
                    .GetProperty("content")
                    .Has("application/problem+json")
            );
        });
    }

    /// <summary>
    /// Swagger UI shows the tags in their declared order, and each tag's operations in the document's.
    /// </summary>
    private static IEnumerable<(string Method, string Path, JsonElement Operation)> InPageOrder(JsonElement api) =>
        from tag in api.Items("tags")
        from path in api.GetProperty("paths").EnumerateObject()
        from operation in path.Value.EnumerateObject()
        where operation.Value.Items("tags")[0].GetString() == tag.Text("name")
        select (operation.Name.ToUpperInvariant(), path.Name, operation.Value);

    private static JsonElement[] Parameters(JsonElement operation) =>
        operation.Has("parameters") ? operation.Items("parameters") : [];

    private static void AssertFits(JsonElement api, JsonElement schema, JsonElement value)
    {
        if (schema.Has("oneOf"))
        {
            Assert.Single(schema.Items("oneOf"), choice =>
                Record.Exception(() => AssertFits(api, choice, value)) is null
            );
            return;
        }

        while (schema.Has("allOf") || schema.Has("$ref"))
        {
            schema = schema.Has("allOf")
                ? schema.Items("allOf")[0]
                : api.GetProperty("components").GetProperty("schemas").GetProperty(schema.Text("$ref").Split('/')[^1]);
        }

        var type = value.ValueKind switch
        {
            JsonValueKind.Null when schema.Flag("nullable") => schema.Text("type"),
            JsonValueKind.Number when schema.Text("type") == "integer" && value.TryGetUInt64(out _) => "integer",
            JsonValueKind.True or JsonValueKind.False => "boolean",
            var kind => kind.ToString(),
        };
        Assert.Equal(schema.Text("type"), type, ignoreCase: true);
        if (schema.Has("enum"))
        {
            Assert.Contains(value.GetString(), schema.Items("enum").Select(choice => choice.GetString()));
        }
        else if (schema.TryGetProperty("items", out var item))
        {
            Assert.All(value.EnumerateArray(), entry => AssertFits(api, item, entry));
        }
        else if (schema.TryGetProperty("properties", out var fields))
        {
            Assert.All(schema.Has("required") ? schema.Items("required") : [], name =>
                Assert.True(value.Has(name.GetString()!))
            );
            Assert.All(value.EnumerateObject(), field => AssertFits(api, fields.GetProperty(field.Name), field.Value));
        }
    }
}
