package workload

import (
	"iter"
	"math/rand/v2"
	"strconv"

	"github.com/tacit/tacit/rdf"
)

// The size of a university, and of each of its schools.
const (
	schools        = 20
	laboratories   = 8
	technicians    = 10
	academics      = 30
	modules        = 60
	undergraduates = 400
	postgraduates  = 90
	works          = 190
)

// University yields a schema with hierarchies of classes and properties,
// domains and ranges, and then n universities of about 100,000 triples each.
// No triple repeats.
func University(n int) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		yieldAll := func(triples []rdf.Triple) bool {
			for _, t := range triples {
				if !yield(t) {
					return false
				}
			}
			return true
		}
		if !yieldAll(universitySchema()) {
			return
		}
		for home := range n {
			for number := range schools {
				if !yieldAll(describeSchool(home, number)) {
					return
				}
			}
		}
	}
}

func universityIRI(number int) rdf.Term {
	return rdf.IRI("http://u" + strconv.Itoa(number) + ".example.org/")
}

// school collects the triples about one school of a university.
type school struct {
	iri     rdf.Term
	home    int
	random  *rand.PCG
	triples []rdf.Triple
}

func describeSchool(home, number int) []rdf.Triple {
	university := universityIRI(home)
	s := &school{
		iri:    rdf.IRI(university.Value() + "school" + strconv.Itoa(number)),
		home:   home,
		random: rand.NewPCG(uint64(home), uint64(number)),
	}
	if number == 0 {
		s.classify(university, "University")
	}
	s.classify(s.iri, "School")
	s.link(s.iri, "unitOf", university)
	for i := range laboratories {
		s.link(s.introduce("laboratory", i, "Laboratory"), "unitOf", s.iri)
	}
	s.addStaff()
	s.addLearners()
	s.addWorks()
	return s.triples
}

func (s *school) addStaff() {
	for i := range technicians {
		s.link(s.person("technician", i, "Technician"), "employedBy", s.anyOf("laboratory", laboratories))
	}
	for i := range academics {
		academic := s.person("academic", i, "Professor", "Reader", "Fellow")
		s.link(academic, "employedBy", s.iri)
		s.link(academic, "graduatedFrom", universityIRI(s.below(s.home+1)))
	}
	s.link(s.anyOf("academic", academics), "directs", s.iri)
	for i := range modules {
		module := s.introduce("module", i, "Lecture", "Seminar", "Practical")
		s.link(module, "credits", rdf.TypedLiteral(strconv.Itoa(5*(1+s.below(4))), rdf.XSDInteger))
		s.link(s.anyOf("academic", academics), "teaches", module)
	}
}

func (s *school) addLearners() {
	for i := range undergraduates {
		learner := s.person("undergraduate", i, "Undergraduate")
		s.link(learner, "enrolledAt", s.iri)
		s.linkSeveral(learner, "attends", "module", modules, 2+s.below(4))
	}
	for i := range postgraduates {
		learner := s.person("postgraduate", i, "Postgraduate", "Doctorand", "Tutor")
		s.link(learner, "enrolledAt", s.iri)
		s.link(learner, "graduatedFrom", universityIRI(s.below(s.home+1)))
		s.link(learner, "supervisedBy", s.anyOf("academic", academics))
		s.linkSeveral(learner, "attends", "module", modules, 1+s.below(2))
	}
}

func (s *school) addWorks() {
	for i := range works {
		work := s.introduce("work", i, "JournalPaper", "WorkshopPaper", "Monograph")
		s.linkSeveral(work, "writtenBy", "academic", academics, 1+s.below(3))
		if i > 0 {
			s.link(work, "cites", s.anyOf("work", i))
		}
	}
}

// below uses the generator's raw output, which no release of Go changes.
func (s *school) below(n int) int { return int(s.random.Uint64() % uint64(n)) }

func (s *school) member(kind string, number int) rdf.Term {
	return rdf.IRI(s.iri.Value() + "/" + kind + strconv.Itoa(number))
}

func (s *school) anyOf(kind string, count int) rdf.Term { return s.member(kind, s.below(count)) }

// introduce names a member and gives it one of the classes.
func (s *school) introduce(kind string, number int, choices ...string) rdf.Term {
	member := s.member(kind, number)
	s.classify(member, choices[s.below(len(choices))])
	s.link(member, "name", rdf.Literal(kind+" "+strconv.Itoa(number)))
	return member
}

func (s *school) person(kind string, number int, choices ...string) rdf.Term {
	person := s.introduce(kind, number, choices...)
	s.link(person, "mailbox", rdf.Literal(kind+strconv.FormatUint(s.random.Uint64()>>24, 36)+"@example.org"))
	return person
}

func (s *school) classify(subject rdf.Term, class string) {
	s.triples = append(s.triples, rdf.Triple{S: subject, P: rdf.Type, O: campus(class)})
}

func (s *school) link(subject rdf.Term, property string, object rdf.Term) {
	s.triples = append(s.triples, rdf.Triple{S: subject, P: campus(property), O: object})
}

// linkSeveral links subject to that many different members out of count.
func (s *school) linkSeveral(subject rdf.Term, property, kind string, count, several int) {
	start, stride := s.below(count), 1+s.below(count/several)
	for i := range several {
		s.link(subject, property, s.member(kind, (start+i*stride)%count))
	}
}
