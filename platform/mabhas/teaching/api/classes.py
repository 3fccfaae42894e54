"""Classes, their members and rosters; and joining one."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from mabhas.accounts.rate_limits import address_of
from mabhas.accounts.rules import user_of
from mabhas.core.api import ProblemSerializer, validated
from mabhas.exams.models import Classroom, Membership
from mabhas.teaching import uploads
from mabhas.teaching.api import retries
from mabhas.teaching.api.common import (
    REFUSALS,
    ClassPersonSerializer,
    TableLineSerializer,
    TableUploadSerializer,
    TutorView,
)
from mabhas.teaching.classes import classrooms, rosters


class ClassroomSerializer(serializers.ModelSerializer[Classroom]):
    member_count = serializers.IntegerField(read_only=True)
    paper_count = serializers.IntegerField(read_only=True)

    class Meta:
        model = Classroom
        fields = ["id", "name", "join_code", "member_count", "paper_count"]
        read_only_fields = ["join_code"]


class ClassMemberSerializer(serializers.Serializer[Any]):
    candidate = ClassPersonSerializer()
    joined_at = serializers.DateTimeField()
    shares_practice = serializers.BooleanField()


class JoinedClassSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="classroom_id")
    name = serializers.CharField(source="classroom.name")
    tutor = serializers.CharField(source="classroom.tutor")
    joined_at = serializers.DateTimeField()
    shares_practice = serializers.BooleanField(help_text="The tutor sees a summary of it.")


class JoinCodeSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(max_length=40)
    shares_practice = serializers.BooleanField(
        required=False, allow_null=True, help_text="Unsaid, a new member shares, and is notified."
    )


class RosterLineSerializer(TableLineSerializer):
    password = serializers.CharField(allow_blank=True, help_text="Of a new account; told once.")


class JoinedClasses(generics.ListAPIView[Membership]):
    """The classes that you are in."""

    serializer_class = JoinedClassSerializer
    queryset = Membership.objects.none()

    def get_queryset(self) -> QuerySet[Membership]:
        return classrooms.memberships_of(user_of(self.request))

    @extend_schema(
        request=JoinCodeSerializer,
        responses={200: JoinedClassSerializer, 429: ProblemSerializer, **REFUSALS},
    )
    def post(self, request: Request) -> Response:
        """Join a class by its code. Safe to repeat."""
        asked = validated(JoinCodeSerializer, request)
        joined = classrooms.join(
            asked["code"], user_of(request), address_of(request), asked.get("shares_practice")
        )
        return Response(JoinedClassSerializer(joined).data)


class ClassView(TutorView):
    def show(self, pk: int, status: int = 200) -> Response:
        classroom = get_object_or_404(classrooms.listed_classes(self.user), pk=pk)
        return Response(ClassroomSerializer(classroom).data, status=status)


class ClassList(ClassView, generics.ListAPIView[Classroom]):
    """The classes that you teach, newest first."""

    serializer_class = ClassroomSerializer
    queryset = Classroom.objects.none()

    def get_queryset(self) -> QuerySet[Classroom]:
        return classrooms.listed_classes(self.user)

    @extend_schema(responses={201: ClassroomSerializer, **REFUSALS})
    def post(self, request: Request) -> Response:
        """Make a class."""
        name = validated(ClassroomSerializer, request)["name"]
        return self.show(classrooms.create_class(name, self.user).pk, 201)


class ClassDetail(ClassView):
    @extend_schema(responses=ClassroomSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.show(pk)

    @extend_schema(request=ClassroomSerializer, responses={200: ClassroomSerializer, **REFUSALS})
    def put(self, request: Request, pk: int) -> Response:
        """Rename the class."""
        classroom = self.classroom()
        classrooms.rename_class(
            classroom, validated(ClassroomSerializer, request)["name"], self.user
        )
        return self.show(pk)

    @extend_schema(responses={204: None, **REFUSALS})
    def delete(self, request: Request, pk: int) -> Response:
        """Delete a class that has no papers."""
        classrooms.delete_class(self.classroom(), self.user)
        return Response(status=204)


class JoinCode(ClassView):
    @extend_schema(request=None, responses=ClassroomSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Replace the join code."""
        classrooms.renew_code(self.classroom(), self.user)
        return self.show(pk)


class MemberList(TutorView, generics.ListAPIView[Membership]):
    """The class's members, by name."""

    serializer_class = ClassMemberSerializer
    queryset = Membership.objects.none()

    def get_queryset(self) -> QuerySet[Membership]:
        return classrooms.members_of(self.classroom())


class MemberDetail(TutorView):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int, candidate_id: int) -> Response:
        """Remove a member. Their attempts stay."""
        member = get_object_or_404(self.classroom().memberships, candidate__pk=candidate_id)
        classrooms.remove_member(member, self.user)
        return Response(status=204)


class Roster(TutorView):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=TableUploadSerializer,
        parameters=[retries.RETRY_KEY],
        responses={200: RosterLineSerializer(many=True), **REFUSALS},
    )
    def post(self, request: Request, pk: int) -> Response:
        """Import a roster. The reply has a line for each row."""
        classroom, upload = self.classroom(), validated(TableUploadSerializer, request)
        act = rosters.preview_roster if upload["dry_run"] else rosters.import_roster
        content = uploads.content_of(upload["file"])
        return retries.once(
            request,
            (upload["dry_run"], content),
            lambda: RosterLineSerializer(act(classroom, content, self.user), many=True).data,
        )
