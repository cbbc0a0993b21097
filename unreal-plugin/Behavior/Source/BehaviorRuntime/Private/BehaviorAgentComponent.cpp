#include "BehaviorAgentComponent.h"

#include "BehaviorSubsystem.h"
#include "Engine/World.h"
#include "GameFramework/Actor.h"

using BehaviorInterop::Report;
using BehaviorInterop::ToUtf8;

void UBehaviorAgentComponent::BeginPlay()
{
	// The agent comes first, so that a Blueprint's Begin Play can use it.
	UBehaviorSubsystem* Found = UBehaviorSubsystem::Get(this);
	if (Found && (bRunOnClients || GetOwner()->HasAuthority()))
	{
		Key = bhv::key_of(ToUtf8(SaveKey.IsEmpty() ? UWorld::RemovePIEPrefix(GetPathName()) : SaveKey));
		Subsystem = Found->Join(*this) ? Found : nullptr;
	}
	Super::BeginPlay();
}

void UBehaviorAgentComponent::EndPlay(const EEndPlayReason::Type EndPlayReason)
{
	Super::EndPlay(EndPlayReason);
	if (Subsystem.IsValid())
	{
		Subsystem->Leave(*this, EndPlayReason == EEndPlayReason::RemovedFromWorld);
		Subsystem.Reset();
	}
	if (Bindings)
	{
		Bindings->Clear();
	}
}

bhv::Agent UBehaviorAgentComponent::GetNative() const
{
	bhv::Scene* Scene = Subsystem.IsValid() ? Subsystem->GetScene() : nullptr;
	return Scene ? Scene->roster().agent(Key) : bhv::Agent();
}

UBehaviorBindings* UBehaviorAgentComponent::GetBindings()
{
	if (!Bindings)
	{
		Bindings = NewObject<UBehaviorBindings>(this);
	}
	return Bindings;
}

FBehaviorValue UBehaviorAgentComponent::GetVariable(const FString& Variable) const
{
	return {BehaviorInterop::OrEmpty(GetNative().get(ToUtf8(Variable)))};
}

bool UBehaviorAgentComponent::SetVariable(const FString& Variable, const FBehaviorValue& Value)
{
	return Report(GetNative().set(ToUtf8(Variable), Value.Native));
}

bool UBehaviorAgentComponent::SetPaused(bool bPaused)
{
	return Report(GetNative().set_paused(bPaused));
}

bool UBehaviorAgentComponent::SetInterval(int32 Frames)
{
	return Report(GetNative().set_interval(static_cast<uint32>(FMath::Max(Frames, 0))));
}

bool UBehaviorAgentComponent::TakeTurn()
{
	return Report(GetNative().tick());
}

TArray<FString> UBehaviorAgentComponent::Describe() const
{
	TArray<FString> Lines;
	for (const bhv::Fact& Fact : bhv::inspect(GetNative()))
	{
		Lines.Add(BehaviorInterop::ToString(std::string(Fact.topic) + ": " + Fact.text));
	}
	return Lines;
}

bool UBehaviorAgentComponent::PostEvent(const FString& Event, const FBehaviorValue& Data)
{
	return Report(GetNative().post(ToUtf8(Event), Data.Native));
}

bool UBehaviorAgentComponent::StartFlow(const FString& Flow, const FBehaviorValue& Arguments)
{
	return Report(GetNative().flows().start(ToUtf8(Flow), Arguments.Native));
}

bool UBehaviorAgentComponent::StopFlow(const FString& Flow)
{
	return Report(GetNative().flows().stop(ToUtf8(Flow)));
}

bool UBehaviorAgentComponent::StartCutscene(const FBehaviorValue& Arguments)
{
	return Report(GetNative().flows().start_cutscene(Arguments.Native));
}

bool UBehaviorAgentComponent::StopCutscene()
{
	return Report(GetNative().flows().stop_cutscene());
}

bool UBehaviorAgentComponent::AddLayer(const FString& Document, EBehaviorCategory Category, double Priority)
{
	static_assert(static_cast<int32>(EBehaviorCategory::Situational) == BHV_CATEGORY_SITUATIONAL);
	bhv::LayerOptions Options;
	Options.category = static_cast<bhv::Category>(Category);
	Options.priority = Priority;
	return Report(GetNative().flows().add_layer(ToUtf8(Document), Options));
}

bool UBehaviorAgentComponent::RemoveLayer(const FString& Document)
{
	return Report(GetNative().flows().remove_layer(ToUtf8(Document)));
}

bool UBehaviorAgentComponent::SetRootOption(const FString& Option)
{
	return Report(GetNative().set_root_option(ToUtf8(Option)));
}
