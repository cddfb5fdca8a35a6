namespace BinSketch.Service.Access;

/// <summary>What a caller may do. Each includes those before it.</summary>
internal enum Right
{
    None,
    Read,
    Write,
}

/// <summary>The right that a route needs. A route that does not say needs the write key.</summary>
internal sealed record Requirement(Right Right)
{
    public static Right Of(IEnumerable<object> metadata) =>
        metadata.OfType<Requirement>().LastOrDefault()?.Right ?? Right.Write;
}

internal static class RouteRights
{
    /// <summary>For a route that changes no stored data.</summary>
    public static T ForReaders<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new Requirement(Right.Read));

    /// <summary>For a route that tells nothing about stored data.</summary>
    public static T ForAnyone<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new Requirement(Right.None));
}
