namespace BinSketch.Service.Tests.Harness;

/// <summary>An HTTP response, read whole.</summary>
public sealed record Reply(int Status, string Body, string? MediaType, string? Location)
{
    /// <summary>Asserts the given status, or any 2xx, and returns the JSON, if any.</summary>
    public JsonElement Success(int? status = null)
    {
        Assert.True(status is null ? Status is >= 200 and < 300 : Status == status, $"Got {Status}: {Body}");
        return Body == "" ? default : JsonElement.Parse(Body);
    }

    /// <summary>Asserts an RFC 9457 problem whose detail mentions the cause.</summary>
    public void Problem(int status, string cause)
    {
        Assert.True(Status == status, $"Got {Status}: {Body}");
        Assert.Equal("application/problem+json", MediaType);
        var problem = JsonElement.Parse(Body);
        Assert.Equal(status, problem.Number("status"));
        Assert.NotEmpty(problem.Text("title"));
        Assert.True(
            problem.Text("detail").Contains(cause, StringComparison.OrdinalIgnoreCase),
            $"No \"{cause}\" in {Body}"
        );
    }
}
