// The way to the engine-free C++ binding. Include this, not behavior.hpp, so that all modules share one library.
#pragma once

#include "CoreMinimal.h"

#define BHV_SHARED_TABLE BEHAVIORRUNTIME_API
THIRD_PARTY_INCLUDES_START
#include "behavior/behavior.hpp"
THIRD_PARTY_INCLUDES_END

BEHAVIORRUNTIME_API DECLARE_LOG_CATEGORY_EXTERN(LogBehavior, Log, All);

namespace BehaviorInterop
{
BEHAVIORRUNTIME_API std::string ToUtf8(const FString& Text);
BEHAVIORRUNTIME_API FString ToString(std::string_view Utf8);
BEHAVIORRUNTIME_API TArray<FString> ToStrings(bhv::Strings Utf8);
BEHAVIORRUNTIME_API bhv::Bytes ToBytes(const TArray<uint8>& Array);
BEHAVIORRUNTIME_API TArray<uint8> ToArray(bhv::Bytes Bytes);

/** Whether a call worked. If not, its message is logged as an error. */
BEHAVIORRUNTIME_API bool Report(const bhv::Status& Status);

/** The result of a call. After an error, which is logged, it is empty. */
template <class T>
T OrEmpty(const bhv::Result<T>& Result)
{
	return Report(Result) ? *Result : T();
}
}
