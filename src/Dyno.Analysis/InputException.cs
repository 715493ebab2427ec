namespace Dyno.Analysis;

/// <summary>Input that cannot be used. The message names the cause and the remedy, and is fit to show to the user.</summary>
/// <param name="message">The cause and the remedy.</param>
/// <param name="inner">The failure that revealed it, if any.</param>
public sealed class InputException(string message, Exception? inner = null) : Exception(message, inner);
