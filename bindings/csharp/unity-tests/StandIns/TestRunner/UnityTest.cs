using System;

namespace UnityEngine.TestTools
{
    /// <summary>Marks a test that is a coroutine.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    public sealed class UnityTestAttribute : Attribute { }
}
