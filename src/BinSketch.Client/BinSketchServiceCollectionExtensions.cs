using BinSketch.Client;
using BinSketch.Client.Http;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers the client for dependency injection.</summary>
public static class BinSketchServiceCollectionExtensions
{
    /// <summary>
    /// Registers <see cref="BinSketchClient"/> and its interface as a typed client of <see cref="IHttpClientFactory"/>.
    /// Calls have no time limit but their token.
    /// </summary>
    /// <param name="services">The container.</param>
    /// <param name="address">The service's address.</param>
    /// <param name="key">The write key or the read key, if the service needs one.</param>
    /// <returns>The builder, for adding headers and handlers.</returns>
    public static IHttpClientBuilder AddBinSketchClient(
        this IServiceCollection services,
        Uri address,
        string? key = null
    )
    {
        var root = Transport.RootOf(address);
        services.AddTransient<IBinSketchClient>(provider => provider.GetRequiredService<BinSketchClient>());
        return services
            .AddHttpClient(nameof(BinSketchClient), http =>
            {
                http.BaseAddress = root;
                http.Timeout = Timeout.InfiniteTimeSpan;
            })
            .AddTypedClient(http => key is null ? new BinSketchClient(http) : new BinSketchClient(http).WithKey(key));
    }
}
